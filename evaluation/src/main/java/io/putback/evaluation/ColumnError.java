package io.putback.evaluation;

/**
 * How wrong one column's fills are likely to be: the root mean squared error in the column's own
 * units (seconds, for dates), or the share of wrong labels.
 */
public final class ColumnError {
  private static final int ENOUGH_CELLS = 20;

  /** What to make of a column's fills. */
  public enum Verdict {
    /** They beat the mean or mode by more than chance explains. */
    BETTER,
    /** They cannot be shown to beat the mean or mode. */
    NO_BETTER,
    /** The column has too few known cells to tell. */
    TOO_FEW
  }

  private final LossLaw law;
  private final Interval range;
  private final double baselineLoss;
  private final boolean better;
  private final double[] truths;
  private final double[] guesses;

  ColumnError(LossLaw law, double baselineLoss, boolean better, double[] truths, double[] guesses) {
    this.law = law;
    this.range = law.range();
    this.baselineLoss = baselineLoss;
    this.better = better;
    this.truths = truths;
    this.guesses = guesses;
  }

  /** The expected error. */
  public double expected() {
    return law.expected();
  }

  /** The range that should hold the real error nine times in ten. */
  public Interval range() {
    return range;
  }

  /** The expected error of filling with the mean or the mode. */
  public double baseline() {
    return law.labels() ? baselineLoss : Math.sqrt(baselineLoss);
  }

  public Verdict verdict() {
    if (truths.length < ENOUGH_CELLS) {
      return Verdict.TOO_FEW;
    }
    return better && expected() < baseline() ? Verdict.BETTER : Verdict.NO_BETTER;
  }

  /** The true values of the put-back cells: numbers, or labels' indexes. */
  public double[] truths() {
    return truths.clone();
  }

  /** What the method put back, in the order of {@link #truths}. */
  public double[] guesses() {
    return guesses.clone();
  }

  /**
   * The error of these fills together with those of another part of the table, filled by the same
   * model.
   */
  public ColumnError plus(ColumnError other) {
    double share = law.holes() / (law.holes() + other.law.holes());
    return new ColumnError(
        law.plus(other.law),
        share * baselineLoss + (1 - share) * other.baselineLoss,
        better,
        truths,
        guesses);
  }
}
