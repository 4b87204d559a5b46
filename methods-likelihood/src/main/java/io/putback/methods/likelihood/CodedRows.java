package io.putback.methods.likelihood;

import java.util.Arrays;

/** Coded rows, with NaN for a hole, and the pattern of each. */
record CodedRows(double[][] cells, Holes[] holes) {
  static CodedRows of(double[][] cells) {
    return new CodedRows(cells, Arrays.stream(cells).map(Holes::of).toArray(Holes[]::new));
  }

  int count() {
    return cells.length;
  }

  int width() {
    return cells[0].length;
  }

  /** A copy of a row with one value in each missing slot. */
  double[] completed(int row, double[] fills) {
    double[] completed = cells[row].clone();
    holes[row].put(fills, completed);
    return completed;
  }
}
