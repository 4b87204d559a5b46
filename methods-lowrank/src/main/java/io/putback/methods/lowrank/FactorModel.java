package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.kernels.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Loadings, found one at a time by deflation, which complete any row.
 *
 * <p>A row's score is its least-squares score on its known cells, times 1 - (1 - w)^s, where w is
 * the share of the squared loadings that falls on those cells. That is where s majorisation steps
 * take the score from zero. It is the least-squares score itself unless the row knows almost
 * nothing of the factor, when that score would be wild.
 */
record FactorModel(List<Term> factors) implements RowCompletion {
  static final int LEAST_PATIENCE = 20;
  static final int MOST_PATIENCE = 800;

  /** What a new row needs of a {@link Factor}. */
  record Term(double[] loadings, int patience) {}

  static FactorModel of(List<Factor> found) {
    return new FactorModel(
        found.stream().map(factor -> new Term(factor.loadings(), factor.patience())).toList());
  }

  /**
   * Fits at most {@code count} factors, and fewer than there are columns, which would only copy the
   * known cells.
   */
  static List<Factor> deflate(
      double[][] rows, int count, FactorSearch search, StoppingRule stopping, Context context) {
    List<Factor> factors = new ArrayList<>();
    Residuals residuals = new Residuals(rows);
    double negligible = residuals.scatter() * stopping.tolerance() * stopping.tolerance();
    int most = Math.min(count, Math.max(1, residuals.width - 1));
    while (factors.size() < most && residuals.scatter() > negligible) {
      Factor factor = search.find(residuals, stopping, context);
      residuals.subtract(factor);
      factors.add(factor);
    }
    return factors;
  }

  /** How much of its least-squares score a row gets. */
  static double reach(double share, int steps) {
    return -StrictMath.expm1(steps * StrictMath.log1p(-Math.min(share, 1)));
  }

  @Override
  public double[] complete(double[] row, Context context) {
    return complete(row);
  }

  /** A copy of the row with its holes filled. */
  double[] complete(double[] row) {
    double[] fitted = new double[row.length];
    for (Term factor : factors) {
      double[] loadings = factor.loadings();
      double product = 0;
      double share = 0;
      for (int k = 0; k < row.length; k++) {
        if (!Double.isNaN(row[k])) {
          product += (row[k] - fitted[k]) * loadings[k];
          share += loadings[k] * loadings[k];
        }
      }
      double reach = reach(share, factor.patience());
      Vectors.add(fitted, share > 0 ? product / share * reach : 0, loadings);
    }
    Arrays.setAll(fitted, k -> Double.isNaN(row[k]) ? fitted[k] : row[k]);
    return fitted;
  }
}
