package io.putback.methods.lowrank;

import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;

/** First guesses at a factor's loadings, of length one. */
final class StartingLoadings {
  private StartingLoadings() {}

  /**
   * The vector of ones, slightly tilted. Exact ones would be a trap on scaled data: they are at
   * right angles to centred indicators, and they are the weaker factor of any two opposed columns.
   */
  static double[] level(int width) {
    double[] loadings = new double[width];
    Arrays.setAll(loadings, k -> 1 + 0.1 * StrictMath.sin(1 + (double) k * k));
    Vectors.normalise(loadings);
    return loadings;
  }

  /**
   * The row of the hole with the most scatter in its row and column, with that hole estimated
   * (Wasito 3.2.10-12).
   */
  static double[] gabrielZamir(Residuals residuals) {
    double[] columnScatter = new double[residuals.width];
    for (double[] row : residuals.values) {
      Arrays.setAll(columnScatter, k -> columnScatter[k] + row[k] * row[k]);
    }
    int bestRow = -1;
    int bestColumn = -1;
    double most = 0;
    for (int row = 0; row < residuals.values.length; row++) {
      double rowScatter = Vectors.dot(residuals.values[row], residuals.values[row]);
      for (int k = 0; rowScatter > 0 && k < residuals.width; k++) {
        if (residuals.known[row][k] == 0 && rowScatter + columnScatter[k] > most) {
          most = rowScatter + columnScatter[k];
          bestRow = row;
          bestColumn = k;
        }
      }
    }
    if (bestRow < 0) {
      return level(residuals.width);
    }
    double[] loadings = residuals.values[bestRow].clone();
    loadings[bestColumn] = estimate(residuals, bestRow, bestColumn);
    Vectors.normalise(loadings);
    return loadings;
  }

  /** The hole is zero, so its own row and column drop out of both sums. */
  private static double estimate(Residuals residuals, int row, int column) {
    double[] target = residuals.values[row];
    double top = 0;
    double bottom = 0;
    for (int other = 0; other < residuals.values.length; other++) {
      double[] cells = residuals.values[other];
      for (int k = 0; k < cells.length; k++) {
        double product = cells[column] * target[k];
        top += residuals.known[other][k] * product * product;
        bottom += product * cells[k];
      }
    }
    return Double.isFinite(top / bottom) ? top / bottom : 0;
  }
}
