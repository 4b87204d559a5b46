package io.putback.methods.likelihood.mixture;

import io.putback.kernels.normal.HolePattern;
import java.util.Arrays;

/** Coded rows, with NaN for a hole, and the pattern of each. */
public record CodedRows(double[][] cells, HolePattern[] holes) {
  public static CodedRows of(double[][] cells) {
    return new CodedRows(
        cells, Arrays.stream(cells).map(HolePattern::of).toArray(HolePattern[]::new));
  }

  public int count() {
    return cells.length;
  }

  public int width() {
    return cells[0].length;
  }

  /** A copy of a row with one value in each missing slot. */
  public double[] completed(int row, double[] fills) {
    double[] completed = cells[row].clone();
    holes[row].put(fills, completed);
    return completed;
  }
}
