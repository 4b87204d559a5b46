package io.putback.methods.chained;

import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Ordering;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Local residual draws (Schenker and Taylor 1996): a hole borrows the residual of a row with a like
 * prediction. Among close donors that is predictive mean matching, and beyond them it extends the
 * line. Donors have Bayesian bootstrap weights, which stand for the doubt about their law.
 */
final class ResidualDonors {
  private static final int LEAST_DONORS = 10;

  private final float[] scores;
  private final double[] residuals;

  /** The weight of the donors before each one. */
  private final double[] cumulative;

  private final int pool;
  private final DoubleUnaryOperator mean;

  /** {@code mean} gives the expected value for a score. */
  ResidualDonors(
      double[] rowScores, double[] values, DoubleUnaryOperator mean, RandomGenerator random) {
    this.mean = mean;
    float[] unsorted = FloatVectors.floats(rowScores);
    int[] order = Ordering.ascending(unsorted);
    scores = new float[order.length];
    residuals = new double[order.length];
    cumulative = new double[order.length + 1];
    for (int i = 0; i < order.length; i++) {
      scores[i] = unsorted[order[i]];
      residuals[i] = values[order[i]] - mean.applyAsDouble(rowScores[order[i]]);
      cumulative[i + 1] = cumulative[i] + random.nextExponential();
    }
    pool = Math.min(order.length, Math.max(LEAST_DONORS, (int) Math.sqrt(order.length) / 2));
  }

  double draw(double score, RandomGenerator random) {
    int from = below((float) score);
    int to = below(Math.nextUp((float) score));
    if (to - from < pool) {
      int first = nearestRun(score, from);
      // Tied donors are taken together, or a run of them would be a run of rows.
      from = below(scores[first]);
      to = below(Math.nextUp(scores[first + pool - 1]));
    }
    double at = cumulative[from] + (cumulative[to] - cumulative[from]) * random.nextDouble();
    int found = Arrays.binarySearch(cumulative, from, to, at);
    return mean.applyAsDouble(score) + residuals[found >= 0 ? found : -found - 2];
  }

  /** Where the run of the nearest donors starts, given where the score would stand among them. */
  private int nearestRun(double score, int place) {
    int low = Math.max(0, place - pool);
    for (int high = Math.min(place, scores.length - pool); low < high; ) {
      int middle = (low + high) >>> 1;
      if (score - scores[middle] > scores[middle + pool] - score) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** How many scores are less than a limit. */
  private int below(float limit) {
    int low = 0;
    for (int high = scores.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (scores[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
