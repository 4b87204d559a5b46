package io.putback.rules.discovery;

/**
 * Stepwise regression of variable 0 on the others, by sweeping their cross-products (Goodnight
 * 1979).
 */
final class Stepwise {
  /** Below this share of a variance there is only rounding error. */
  static final double ROUNDING = 1e-13;

  private final double[][] matrix;
  private final double[] whole;
  private final boolean[] included;

  /** Works in {@code products}, which are about the means. */
  Stepwise(double[][] products) {
    matrix = products;
    included = new boolean[products.length];
    whole = new double[products.length];
    for (int i = 0; i < whole.length; i++) {
      whole[i] = products[i][i];
    }
  }

  boolean has(int predictor) {
    return included[predictor];
  }

  double slope(int predictor) {
    return included[predictor] ? matrix[predictor][0] : 0;
  }

  /** The share of the target's variance that is left. */
  double unexplained() {
    return whole[0] > 0 ? Math.max(ROUNDING, matrix[0][0] / whole[0]) : 1;
  }

  /** Adds predictors, the most useful first, until nothing is left or the rest repeat them. */
  void addAll() {
    while (unexplained() > ROUNDING) {
      int best = 0;
      for (int i = 1; i < whole.length; i++) {
        boolean fresh = !included[i] && matrix[i][i] > 100 * ROUNDING * whole[i];
        best = fresh && (best == 0 || worth(i) > worth(best)) ? i : best;
      }
      if (best == 0) {
        return;
      }
      sweep(best);
    }
  }

  /** Drops, one at a time, the predictors that explain less than this share. */
  void dropWeakerThan(double least) {
    while (true) {
      int weakest = 0;
      for (int i = 1; i < whole.length; i++) {
        weakest = included[i] && (weakest == 0 || worth(i) < worth(weakest)) ? i : weakest;
      }
      if (weakest == 0 || worth(weakest) >= least * whole[0]) {
        return;
      }
      sweep(weakest);
    }
  }

  /** What a predictor would explain if added, or leave if dropped. */
  private double worth(int predictor) {
    return matrix[0][predictor] * matrix[0][predictor] / Math.abs(matrix[predictor][predictor]);
  }

  /** Adds or drops a predictor; the sweep is its own inverse. */
  private void sweep(int pivot) {
    double divisor = matrix[pivot][pivot];
    for (int j = 0; j < matrix.length; j++) {
      matrix[pivot][j] /= divisor;
    }
    for (int i = 0; i < matrix.length; i++) {
      double factor = matrix[i][pivot];
      if (i != pivot) {
        for (int j = 0; j < matrix.length; j++) {
          matrix[i][j] -= factor * matrix[pivot][j];
        }
        matrix[i][pivot] = -factor / divisor;
      }
    }
    matrix[pivot][pivot] = 1 / divisor;
    included[pivot] = !included[pivot];
  }
}
