package io.putback.methods.lowrank;

import io.putback.kernels.numerics.Vectors;

/** The known cells of a matrix, less the factors taken out so far. */
final class Residuals {
  /** Zero at a hole. */
  final double[][] values;

  /** One at a known cell and zero at a hole, so that loops need no branch. */
  final double[][] known;

  final int width;

  /** Copies rows in which NaN is a hole. */
  Residuals(double[][] rows) {
    width = rows[0].length;
    values = new double[rows.length][width];
    known = new double[rows.length][width];
    for (int row = 0; row < rows.length; row++) {
      for (int k = 0; k < width; k++) {
        if (!Double.isNaN(rows[row][k])) {
          values[row][k] = rows[row][k];
          known[row][k] = 1;
        }
      }
    }
  }

  /** The sum of squares. */
  double scatter() {
    double sum = 0;
    for (double[] row : values) {
      sum += Vectors.dot(row, row);
    }
    return sum;
  }

  /** The sum of squares that one row would keep if the factor were taken out. */
  double misfit(int row, double score, double[] loadings) {
    double[] cells = values[row];
    double[] mask = known[row];
    double sum = 0;
    for (int k = 0; k < width; k++) {
      double error = cells[k] - mask[k] * score * loadings[k];
      sum += error * error;
    }
    return sum;
  }

  void subtract(Factor factor) {
    for (int row = 0; row < values.length; row++) {
      for (int k = 0; k < width; k++) {
        values[row][k] -= known[row][k] * factor.scores()[row] * factor.loadings()[k];
      }
    }
  }
}
