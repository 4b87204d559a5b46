package io.putback.rules.discovery;

import io.putback.rules.binding.ColumnFacts;
import java.util.Arrays;
import java.util.List;

/**
 * Tells whole numbers that are names: a few of one length, far apart, each in many rows. Round ones
 * are sizes or doses if they go with another number, and years are years.
 */
final class CodeSearch {
  private static final int MOST_CODES = 200;

  private CodeSearch() {}

  static boolean areCodes(SampledColumn column, List<SampledColumn> measures) {
    ColumnFacts facts = column.facts();
    int known = column.column().knownCount();
    if (!column.isWhole()
        || column.column().period() > 0
        || facts.least() < 10
        || facts.most() > 1e15
        || facts.distinct() < 3
        || facts.distinct() > Math.min(MOST_CODES, known / 5.0)
        || (facts.least() >= 1800 && facts.most() <= 2100)) {
      return false;
    }
    int digits = Long.toString((long) facts.most()).length();
    // A long code may have lost a leading zero.
    int lost = digits - Long.toString((long) facts.least()).length();
    double spacing = (facts.most() - facts.least()) / (facts.distinct() - 1);
    if (lost > (digits >= 4 ? 1 : 0) || spacing < (digits == 2 ? 4 : 10)) {
      return false;
    }
    double[] sorted = column.column().knownValues();
    Arrays.sort(sorted);
    int singles = 0;
    int round = 0;
    double unit = StrictMath.pow(10, digits - 2);
    for (int i = 0; i < known; i++) {
      boolean first = i == 0 || sorted[i] != sorted[i - 1];
      singles += first && (i == known - 1 || sorted[i] != sorted[i + 1]) ? 1 : 0;
      round += first && sorted[i] % (digits == 2 ? 1 : unit / 2) == 0 ? 1 : 0;
    }
    // By Good and Turing, the share of values seen once is the chance that the next is new.
    if (singles > known / 50 || singles > facts.distinct() / 5) {
      return false;
    }
    double most = round >= 0.8 * facts.distinct() ? 0.3 : facts.distinct() > 12 ? 0.6 : 1;
    return measures.stream()
        .noneMatch(
            other ->
                other.place() != column.place()
                    && other.facts().distinct() > facts.distinct()
                    && column.association(other) > most);
  }
}
