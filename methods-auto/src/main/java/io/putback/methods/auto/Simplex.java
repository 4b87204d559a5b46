package io.putback.methods.auto;

import org.ejml.data.DMatrixRMaj;

/** Least squares over weights that are non-negative and sum to one. */
final class Simplex {
  private static final int MOST_MOVES = 2000;

  private Simplex() {}

  /**
   * Minimises w'Pw + pull ‖w - prior‖², for a positive pull. Each move takes weight from the member
   * with the steepest slope to the one with the gentlest, as far as pays.
   */
  static double[] minimise(DMatrixRMaj products, double pull, double[] prior) {
    double[] weights = prior.clone();
    double[] slopes = new double[weights.length];
    for (int move = 0; move < MOST_MOVES; move++) {
      int from = -1;
      int to = 0;
      for (int a = 0; a < weights.length; a++) {
        slopes[a] = pull * (weights[a] - prior[a]);
        for (int b = 0; b < weights.length; b++) {
          slopes[a] += products.get(a, b) * weights[b];
        }
        from = weights[a] > 0 && (from < 0 || slopes[a] > slopes[from]) ? a : from;
        to = slopes[a] < slopes[to] ? a : to;
      }
      if (!(slopes[from] - slopes[to] > 1e-7)) {
        break;
      }
      double curvature =
          products.get(from, from) + products.get(to, to) - 2 * products.get(from, to) + 2 * pull;
      double amount = Math.min(weights[from], (slopes[from] - slopes[to]) / curvature);
      weights[from] -= amount;
      weights[to] += amount;
    }
    return weights;
  }
}
