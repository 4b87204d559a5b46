package io.putback.formats.totals;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The evidence that some rows are the sums or means of others, in bits: minus the logarithm of the
 * chance that rows of data would agree as well. Ten bits are one chance in a thousand.
 *
 * @param agreeing the columns that agree; {@code exact} of them to the last digit, and {@code sums}
 *     as sums
 * @param differing the columns that do not, as a rate does not in a row of sums
 */
record TotalEvidence(double bits, int agreeing, int exact, int sums, int differing) {
  /** A row, and for each column the cells that it may sum up. */
  record Claim(int row, IntFunction<CellSums> parts) {}

  /** Rough agreement in one column is worth no more than this. */
  private static final double ROUGH_BITS = 12;

  private static final double MISS_BITS = 4;

  /** Weighs claims together; a column agrees if it does in three of every four. */
  static TotalEvidence of(RowWindow window, List<Claim> claims) {
    double bits = 0;
    int agreeing = 0;
    int exact = 0;
    int sums = 0;
    int differing = 0;
    for (int j = 0; j < window.columns(); j++) {
      TotalEvidence sum = inColumn(window, claims, j, true);
      TotalEvidence mean = sum.exact > 0 ? sum : inColumn(window, claims, j, false);
      TotalEvidence best = mean.agreeing > sum.agreeing || mean.bits > sum.bits ? mean : sum;
      bits += best.bits;
      agreeing += best.agreeing;
      exact += best.exact;
      sums += best.sums;
      differing += best.differing;
    }
    // Among many columns, some agree by chance.
    for (int i = 1; i <= agreeing && differing > 0; i++) {
      bits -= log2((differing + i) / (double) i);
    }
    return new TotalEvidence(bits - (differing > 0 ? 3 : 0), agreeing, exact, sums, differing);
  }

  private static TotalEvidence inColumn(
      RowWindow window, List<Claim> claims, int column, boolean sum) {
    Map<Double, Agreement> agreed = new LinkedHashMap<>();
    Map<Double, CellSums> parts = new HashMap<>();
    int hits = 0;
    int misses = 0;
    for (Claim claim : claims) {
      double value = window.value(claim.row, column);
      CellSums others = claim.parts.apply(column);
      Agreement agreement =
          sum
              ? Agreement.withSum(value, others, window.unit(column))
              : Agreement.withMean(value, others);
      if (agreement.degree() == Agreement.Degree.NONE) {
        if (++misses > 2 + hits) {
          break;
        }
      } else if (agreement.degree() != Agreement.Degree.SILENT) {
        hits++;
        agreed.putIfAbsent(value, agreement);
        parts.putIfAbsent(value, others);
      }
    }
    // Doses of 1, 2 and 3 add up in every group, by design.
    if (hits < 3 * misses || hits == 0 || (hits > 1 && agreed.size() == 1)) {
      return new TotalEvidence(0, 0, 0, 0, misses > 0 ? 1 : 0);
    }
    double[] data = sum ? dataOf(window, claims, column) : new double[0];
    double exact = 0;
    double rough = 0;
    int exacts = 0;
    for (Map.Entry<Double, Agreement> entry : agreed.entrySet()) {
      CellSums others = parts.getOrDefault(entry.getKey(), CellSums.NONE);
      double width = entry.getValue().window();
      double bits =
          sum
              ? bitsOfSum(entry.getKey(), width, data)
              : Math.max(0, log2(2.5 * others.deviation() / width));
      if (entry.getValue().degree() == Agreement.Degree.EXACT) {
        exact += Math.min(bits, 24);
        exacts++;
      } else {
        rough +=
            sum
                ? Math.max(0, bits - (others.known() < 5 ? 3 : 0))
                : Math.min(bits, 2) / claims.size();
      }
    }
    return new TotalEvidence(
        Math.max(0, exact + Math.min(rough, ROUGH_BITS) - MISS_BITS * misses),
        1,
        2 * exacts > misses ? 1 : 0,
        sum && (exacts > 0 || rough >= 1) ? 1 : 0,
        0);
  }

  /** The column's values in the rows that are not claimed, in rising order. */
  private static double[] dataOf(RowWindow window, List<Claim> claims, int column) {
    double[] all = window.sorted(column);
    double[] own =
        claims.stream()
            .mapToDouble(claim -> window.value(claim.row, column))
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    double[] data = new double[all.length - own.length];
    for (int i = 0, taken = 0; i < all.length; i++) {
      if (taken < own.length && Double.compare(all[i], own[taken]) == 0) {
        taken++;
      } else {
        data[i - taken] = all[i];
      }
    }
    return data;
  }

  /** The chance of the window is the density of the data there, with Pareto's tail beyond them. */
  private static double bitsOfSum(double value, double window, double[] data) {
    double size = Math.abs(value);
    double band = Math.max(size / 2, window / 2);
    int n = data.length;
    double near = 1 + rank(data, value + band) - rank(data, value - band);
    double within = rank(data, value + window / 2) - rank(data, value - window / 2);
    double chance = Math.max(near * window / (2 * band), within) / (n + 1);
    double most = n == 0 ? size : Math.max(-data[0], data[n - 1]);
    // In a series that doubles, as dilutions do, every value is nearly the sum of those before it.
    if (n > 2
        && Math.abs(size - 2 * most) <= window
        && Math.abs(most - 2 * data[n - 2]) <= window) {
      return 0;
    }
    return Math.max(0, -log2(chance)) + (size > most ? Math.min(8, 2 * log2(size / most)) : 0);
  }

  private static int rank(double[] sorted, double value) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
