package io.putback.kernels.series;

import io.putback.api.Column;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * A column's cells as dense ranks.
 *
 * @param distinct the known values, ascending
 * @param codes each row's index into {@code distinct}; its length for a hole
 */
record Ranks(double[] distinct, int[] codes) {
  static Ranks of(Column column) {
    double[] sorted = column.knownValues();
    DoubleSummaryStatistics range = Arrays.stream(sorted).summaryStatistics();
    if (sorted.length > 0
        && range.getMax() - range.getMin() < 4.0 * sorted.length + 1000
        && Math.abs(range.getMin()) < 1e15
        && Arrays.stream(sorted).allMatch(value -> value == Math.rint(value))) {
      return byCounting(column, range.getMin(), (int) (range.getMax() - range.getMin()) + 1);
    }
    Arrays.sort(sorted);
    int count = 0;
    for (double value : sorted) {
      if (count == 0 || value != sorted[count - 1]) {
        // Adding zero turns -0.0 into 0.0.
        sorted[count++] = value + 0.0;
      }
    }
    double[] distinct = Arrays.copyOf(sorted, count);
    int[] codes = new int[column.size()];
    Arrays.setAll(
        codes,
        row ->
            column.isMissing(row)
                ? distinct.length
                : Arrays.binarySearch(distinct, column.value(row) + 0.0));
    return new Ranks(distinct, codes);
  }

  /** Whole numbers in a short range need no sorting. */
  private static Ranks byCounting(Column column, double least, int width) {
    int[] ranks = new int[width];
    Arrays.stream(column.knownRows()).forEach(row -> ranks[(int) (column.value(row) - least)] = 1);
    int[] present = IntStream.range(0, width).filter(i -> ranks[i] > 0).toArray();
    for (int rank = 0; rank < present.length; rank++) {
      ranks[present[rank]] = rank;
    }
    int[] codes = new int[column.size()];
    Arrays.setAll(
        codes,
        row -> column.isMissing(row) ? present.length : ranks[(int) (column.value(row) - least)]);
    return new Ranks(Arrays.stream(present).mapToDouble(i -> least + i).toArray(), codes);
  }

  /** One value in every row. */
  static Ranks constant(int rows) {
    return new Ranks(new double[1], new int[rows]);
  }

  int count() {
    return distinct.length;
  }

  /** NaN for a hole. */
  double value(int row) {
    return codes[row] < distinct.length ? distinct[codes[row]] : Double.NaN;
  }

  /** The rows by rank, holes last; equal ones keep their order. */
  int[] sort(int[] rows) {
    int[] next = new int[distinct.length + 2];
    for (int row : rows) {
      next[codes[row] + 1]++;
    }
    for (int code = 1; code < next.length; code++) {
      next[code] += next[code - 1];
    }
    int[] sorted = new int[rows.length];
    for (int row : rows) {
      sorted[next[codes[row]]++] = row;
    }
    return sorted;
  }

  /** The chance that two different rows with known cells have the same value. */
  double coincidence() {
    long[] counts = new long[distinct.length + 1];
    for (int code : codes) {
      counts[code]++;
    }
    double known = (double) codes.length - counts[distinct.length];
    double pairs = 0;
    for (int code = 0; code < distinct.length; code++) {
      pairs += counts[code] * (counts[code] - 1.0);
    }
    return known < 2 ? 0 : pairs / (known * (known - 1));
  }
}
