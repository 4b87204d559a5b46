package io.putback.formats.columns;

import io.putback.api.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the numbers in a column that may stand for "not known". Nothing is assumed from them. */
final class MissingCodes {
  private static final double[] FAR_CODES = {
    -7, -8, -9, -77, -88, -97, -98, -99, -999, -9999, -99999, -999999, -99.9, -999.9, -99.99,
    -999.99, -888, -8888, 77, 88, 97, 98, 99, 777, 888, 997, 998, 999, 9998, 9999, 99999, 999999,
    9999999, 99999999, 999.9, 9999.9
  };

  private static final int SAMPLE = 5000;

  private MissingCodes() {}

  /** The suspects, ascending. */
  static List<Double> in(Column column) {
    double low = column.min();
    double high = column.max();
    List<Double> codes = new ArrayList<>();
    if (isFarCode(low) || isFarCode(high)) {
      codes.addAll(farFromTheRest(column));
    }
    boolean negative = codes.stream().anyMatch(code -> code < 0);
    if ((low == 0 || low == -1 || (high >= 7 && high <= 9 && low >= -9)) && column.period() == 0) {
      double[] sorted = sample(column, codes);
      codes.addAll(aboveAScale(sorted));
      // A column that has a code of its own means its zeros.
      if (!negative && (low == 0 || low == -1) && isBelowAMeasurement(sorted, low)) {
        codes.add(low + 0.0);
      }
    }
    return codes.stream().distinct().sorted().toList();
  }

  private static boolean isFarCode(double value) {
    for (double code : FAR_CODES) {
      if (code == value) {
        return true;
      }
    }
    return false;
  }

  /**
   * Codes such as -999 beyond the other values by more than their range, or negative among none.
   */
  private static List<Double> farFromTheRest(Column column) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    int others = 0;
    List<Double> present = new ArrayList<>();
    for (double value : column.knownValues()) {
      if (value >= least && value <= most) {
        others++;
      } else if (!isFarCode(value)) {
        least = Math.min(least, value);
        most = Math.max(most, value);
        others++;
      } else if (!present.contains(value)) {
        present.add(value);
      }
    }
    double from = least;
    double to = most;
    present.removeIf(
        code -> !((code < 0 && from >= 0) || Math.max(from - code, code - to) > to - from));
    // A lone 88 among small numbers is as likely a large value, so it needs a 99 beside it.
    boolean nines = present.stream().anyMatch(code -> Math.abs(code) % 10 >= 9 || code < -100);
    return others < 3 || !nines ? List.of() : present;
  }

  private static double[] sample(Column column, List<Double> without) {
    int stride = 1 + column.size() / SAMPLE;
    double[] values = new double[SAMPLE + 1];
    int count = 0;
    for (int row = 0; row < column.size(); row += stride) {
      if (!column.isMissing(row) && !without.contains(column.value(row))) {
        values[count++] = column.value(row);
      }
    }
    values = Arrays.copyOf(values, count);
    Arrays.sort(values);
    return values;
  }

  /** 7, 8 or 9 past a gap above a short scale, whose top is too common to be a count's tail. */
  private static List<Double> aboveAScale(double[] sorted) {
    int end = sorted.length;
    if (end < 10
        || sorted[0] < 0
        || sorted[end - 1] > 9
        || Arrays.stream(sorted).anyMatch(value -> value % 1 != 0)) {
      return List.of();
    }
    int[] counts = new int[10];
    Arrays.stream(sorted).forEach(value -> counts[(int) value]++);
    int code = 9;
    while (code > 7 && (counts[code - 1] > 0 || counts[code] == 0)) {
      code--;
    }
    int top = code - 1;
    while (top > 0 && counts[top] == 0) {
      top--;
    }
    int codes = Arrays.stream(counts, code, 10).sum();
    boolean dense =
        top > sorted[0] && Arrays.stream(counts, (int) sorted[0], top).allMatch(count -> count > 0);
    boolean closed =
        counts[top] >= Math.max(2, (code - top > 2 ? 0.03 : 0.08) * end)
            || (codes >= 5 && codes > 2 * counts[top]);
    List<Double> found = new ArrayList<>();
    for (int value = code;
        dense && closed && code - top >= 2 && 2 * codes < end && value < 10;
        value++) {
      if (counts[value] > 0) {
        found.add((double) value);
      }
    }
    return found;
  }

  /**
   * Whether a few cells hold the lowest value, and all others a measurement that is far above it.
   */
  private static boolean isBelowAMeasurement(double[] sorted, double low) {
    int first = 0;
    while (first < sorted.length && sorted[first] == low) {
      first++;
    }
    int others = sorted.length - first;
    if (others < 15 || first > sorted.length / 4 || sorted[first] <= 0) {
      return false;
    }
    double median = sorted[first + others / 2];
    long distinct = Arrays.stream(sorted, first, sorted.length).distinct().limit(10).count();
    double quartiles = sorted[first + 3 * others / 4] - sorted[first + others / 4];
    return low < 0
        ? distinct >= 3 && sorted[first] >= 1 && sorted[first] % 1 == 0 && first > 1
        : distinct == 10 && sorted[first] >= 0.25 * median && sorted[first] > quartiles;
  }
}
