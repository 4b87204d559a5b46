package io.putback.methods.chained;

import io.putback.kernels.coding.Chances;
import io.putback.kernels.numerics.Sampling;
import io.putback.kernels.numerics.Vectors;
import java.util.random.RandomGenerator;

/**
 * Draws a linear regression's parameters, again and again as its data change. Given several scales
 * of the response whose Jacobians are equal, it draws the scale too (Box and Cox 1964).
 */
final class LinearPosterior {
  /** Fewer would give errors of no finite variance. */
  private static final double LEAST_DEGREES = 3;

  /** The log of the prior odds of the first and the last scale against each one between. */
  private static final double ENDS = 2;

  private double ratio = 1;
  private int scale;

  /** Each of {@code responses} has a value for each of {@code rows}. */
  LinearDraw draw(Regressors regressors, int[] rows, double[][] responses, RandomGenerator random) {
    int slopes = regressors.width() - 1;
    // The ridge is negligible with many rows to a predictor, and decisive with few.
    double crowding = Math.min(1, (double) slopes / Math.max(1, rows.length));
    double penalty = slopes * crowding * crowding + 1e-10 * rows.length;
    double degrees = Math.max(LEAST_DEGREES, rows.length - 1 - slopes + penalty);
    MixedEquations equations = new MixedEquations(regressors, rows, responses, null, penalty);
    ratio = equations.nextRatio(ratio, scale, degrees, random);
    MixedEquations.Solved solved = equations.at(ratio);
    if (responses.length > 1) {
      double[] logs = new double[responses.length];
      for (int k = 0; k < logs.length; k++) {
        logs[k] = -degrees / 2 * StrictMath.log(solved.squares(k) + Double.MIN_NORMAL);
        logs[k] += k == 0 || k == logs.length - 1 ? ENDS : 0;
      }
      scale = Chances.pick(Vectors.softmax(logs), random);
    }
    double variance = solved.squares(scale) / (2 * Sampling.gamma(degrees / 2, random));
    return solved.draw(scale, Math.sqrt(variance), random);
  }

  /** Which of the responses the last draw is of. */
  int scale() {
    return scale;
  }
}
