package io.putback.kernels.association;

/** How strongly two label columns go together, from 0 to 1 (Faisal 2018, 5.2.3). */
public enum LabelAssociation {
  /** Cramér's V: √(χ² / n / (the smaller number of labels - 1)). */
  CRAMER,
  /** √(χ² / n), cut off at 1, which it can pass when both columns have three labels or more. */
  PHI,
  /** Pearson's √(χ² / (χ² + n)), divided by its greatest possible value. */
  CONTINGENCY,
  /** The size of Cohen's kappa: how much more often than by chance the two hold the same label. */
  KAPPA;

  double between(LabelGroups first, LabelGroups second) {
    int fewest = Math.min(first.occurring(), second.occurring());
    if (fewest < 2) {
      return 0;
    }
    double phiSquared = this == KAPPA ? 0 : first.phiSquared(second);
    return switch (this) {
      case CRAMER -> Math.sqrt(phiSquared / (fewest - 1));
      case PHI -> Math.sqrt(phiSquared);
      case CONTINGENCY -> Math.sqrt(phiSquared / (phiSquared + 1) * fewest / (fewest - 1));
      case KAPPA -> Math.abs(first.kappa(second));
    };
  }
}
