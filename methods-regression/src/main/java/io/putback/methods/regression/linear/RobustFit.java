package io.putback.methods.regression.linear;

import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.regression.RidgeRegression;
import io.putback.methods.regression.baseline.Median;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A regression that outliers do not sway, by reweighted least squares. Huber's weights, with rows
 * far out among the predictors held down, find a start; Tukey's bisquare then drops gross errors
 * altogether and is 95% efficient on normal ones (Maronna, Martin and Yohai 2006, chapters 4 and
 * 5).
 */
final class RobustFit {
  /** The variance of normal errors, over their mean square under the bisquare's weights. */
  static final double INFLATION = 1.207;

  private static final double HUBER = 1.345;
  private static final double BISQUARE = 4.685;
  private static final double MAD_TO_DEVIATION = 1.4826;
  private static final double FAR_OUT = 4;
  private static final int MOST_STEPS = 25;
  private static final double SETTLED = 0.01;

  private RobustFit() {}

  /**
   * The cross-products under the final weights.
   *
   * @param series the constant, the predictors and the target
   */
  static double[][] products(double[][] series) {
    double[] target = series[series.length - 1];
    double[] trust = trust(series);
    double middle = Median.median(target);
    double[] residuals = Arrays.stream(target).map(value -> value - middle).toArray();
    double[][] products = {};
    for (boolean bisquare : new boolean[] {false, true}) {
      double moved = Double.POSITIVE_INFINITY;
      for (int step = 0; step < MOST_STEPS && moved > SETTLED; step++) {
        double scale = scale(residuals);
        double[] weights = new double[target.length];
        for (int i = 0; i < weights.length; i++) {
          double size = Math.abs(residuals[i]) / scale;
          double inside = Math.max(0, 1 - size * size / (BISQUARE * BISQUARE));
          weights[i] = bisquare ? inside * inside : trust[i] * Math.min(1, HUBER / size);
        }
        products = weighted(series, weights);
        double[] next = residuals(series, RidgeRegression.byEvidence(products).coefficients());
        double[] last = residuals;
        moved =
            scale(IntStream.range(0, next.length).mapToDouble(i -> next[i] - last[i]).toArray())
                / scale;
        residuals = next;
      }
    }
    return products;
  }

  /** Mallows's weights: 1, or less for a row with a predictor far from its median. */
  private static double[] trust(double[][] series) {
    double[] trust = series[0].clone();
    for (int a = 1; a < series.length - 1; a++) {
      double middle = Median.median(series[a]);
      double[] distances =
          Arrays.stream(series[a]).map(value -> Math.abs(value - middle)).toArray();
      double limit = FAR_OUT * MAD_TO_DEVIATION * Median.median(distances);
      for (int i = 0; limit > 0 && i < trust.length; i++) {
        trust[i] = Math.min(trust[i], limit * limit / (distances[i] * distances[i]));
      }
    }
    return trust;
  }

  /** The median absolute residual as a deviation; above zero even if most rows fit exactly. */
  private static double scale(double[] residuals) {
    return MAD_TO_DEVIATION * Median.median(Arrays.stream(residuals).map(Math::abs).toArray())
        + 1e-12;
  }

  private static double[][] weighted(double[][] series, double[] weights) {
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    double[][] scaled = new double[series.length][roots.length];
    for (int a = 0; a < series.length; a++) {
      for (int i = 0; i < roots.length; i++) {
        scaled[a][i] = roots[i] * series[a][i];
      }
    }
    double[][] products = new double[series.length][series.length];
    CrossProducts.add(products, scaled, 0, series.length);
    return products;
  }

  private static double[] residuals(double[][] series, double[] coefficients) {
    double[] residuals = series[coefficients.length].clone();
    for (int a = 0; a < coefficients.length; a++) {
      Vectors.add(residuals, -coefficients[a], series[a]);
    }
    return residuals;
  }
}
