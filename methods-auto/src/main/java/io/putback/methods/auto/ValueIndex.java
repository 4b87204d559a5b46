package io.putback.methods.auto;

import java.util.Arrays;

/** The rows of a column that hold each of its values. A value's code is its place among them. */
final class ValueIndex {
  /** The code of a hole, or of a value that no row holds. */
  static final int NONE = -1;

  /** A value is rare if at most this share of the known cells hold it. */
  private static final double RARE = 0.1;

  private final double[] values;
  private final int[] codes;
  private final int[] starts;
  private final int[] rows;

  ValueIndex(double[] cells) {
    double[] sorted = new double[cells.length];
    int known = 0;
    for (double cell : cells) {
      if (!Double.isNaN(cell)) {
        sorted[known++] = cell + 0.0;
      }
    }
    Arrays.sort(sorted, 0, known);
    starts = new int[known + 1];
    int count = 0;
    for (int i = 0; i < known; i++) {
      if (count == 0 || sorted[i] != sorted[count - 1]) {
        starts[count] = i;
        sorted[count++] = sorted[i];
      }
    }
    starts[count] = known;
    values = Arrays.copyOf(sorted, count);
    codes = new int[cells.length];
    rows = new int[known];
    int[] next = Arrays.copyOf(starts, count);
    for (int row = 0; row < cells.length; row++) {
      codes[row] = find(cells[row]);
      if (codes[row] != NONE) {
        rows[next[codes[row]]++] = row;
      }
    }
  }

  int find(double value) {
    return Double.isNaN(value) ? NONE : Math.max(NONE, Arrays.binarySearch(values, value + 0.0));
  }

  int code(int row) {
    return codes[row];
  }

  int valueCount() {
    return values.length;
  }

  double value(int code) {
    return values[code];
  }

  /** How many rows hold a value. */
  int count(int code) {
    return starts[code + 1] - starts[code];
  }

  /** One of those rows; they ascend. */
  int row(int code, int place) {
    return rows[starts[code] + place];
  }

  /** The share of the known cells that hold a value. */
  double share(int code) {
    return count(code) / (double) rows.length;
  }

  boolean isRare(int code) {
    return code != NONE && share(code) <= RARE;
  }
}
