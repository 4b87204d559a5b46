package io.putback.methods.regression.linear;

import io.putback.api.internal.Stored;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Ordering;
import io.putback.kernels.numerics.Sampling;
import java.util.random.RandomGenerator;

/** Known values in the order of their predictions, so that the nearest are found by bisection. */
final class MatchingDonors {
  private final float[] predictions;
  private final double[] values;
  private final double[] sums;
  private final int count;

  /** By a match's first donor, one more than its central donor; threads that race write alike. */
  private final int[] centrals;

  @Stored({"predictions", "values", "sums", "count"})
  MatchingDonors(float[] predictions, double[] values, double[] sums, int count) {
    this.predictions = predictions;
    this.values = values;
    this.sums = sums;
    this.count = count;
    centrals = new int[values.length];
  }

  /** Matches take {@code count} donors, or all if there are fewer. */
  MatchingDonors(double[] predicted, double[] known, int count) {
    float[] keys = FloatVectors.floats(predicted);
    int[] order = Ordering.ascending(keys);
    predictions = new float[keys.length];
    values = new double[keys.length];
    sums = new double[keys.length + 1];
    centrals = new int[keys.length];
    for (int i = 0; i < order.length; i++) {
      predictions[i] = keys[order[i]];
      values[i] = known[order[i]];
      sums[i + 1] = sums[i] + (values[i] - values[0]);
    }
    this.count = Math.min(count, keys.length);
  }

  /**
   * The value of a random one of the nearest donors; those that tie with it have the same chance.
   */
  double random(int first, RandomGenerator random) {
    int donor = first + Sampling.below(count, random);
    int from = tieStart(donor);
    return values[from + Sampling.below(tieEnd(donor) - from, random)];
  }

  /** Of the nearest donors' values, the one closest to their mean, in which ties all count. */
  double central(int first) {
    int central = centrals[first] - 1;
    if (central < 0) {
      central = centralFrom(first);
      centrals[first] = central + 1;
    }
    return values[central];
  }

  private int centralFrom(int first) {
    int from = tieStart(first);
    int to = tieEnd(first + count - 1);
    double mean = values[0] + (sums[to] - sums[from]) / (to - from);
    int best = first;
    double gap = Math.abs(values[first] - mean);
    for (int i = first + 1; i < first + count; i++) {
      if (Math.abs(values[i] - mean) < gap) {
        best = i;
        gap = Math.abs(values[i] - mean);
      }
    }
    return best;
  }

  /**
   * The nearest donors are neighbours in the order; this is the first of them for each prediction.
   * The searches advance together, so that none waits for its last step.
   */
  int[] firstNearest(double[] wanted) {
    int[] firsts = new int[wanted.length];
    for (int left = predictions.length - count; left > 0; left >>= 1) {
      advance(firsts, wanted, (left + 1) >> 1);
    }
    return firsts;
  }

  private void advance(int[] firsts, double[] wanted, int half) {
    for (int i = 0; i < firsts.length; i++) {
      int probe = firsts[i] + half - 1;
      // Moves on if the donor past this window is nearer than its first; a branch would mispredict.
      float excess = predictions[probe] + predictions[probe + count] - (float) (2 * wanted[i]);
      firsts[i] += half & (Float.floatToRawIntBits(excess) >> 31);
    }
  }

  private int tieStart(int donor) {
    return donor > 0 && predictions[donor - 1] == predictions[donor]
        ? countBelow(predictions[donor])
        : donor;
  }

  private int tieEnd(int donor) {
    int next = donor + 1;
    return next < predictions.length && predictions[next] == predictions[donor]
        ? countBelow(Math.nextUp(predictions[donor]))
        : next;
  }

  private int countBelow(float bound) {
    int low = 0;
    int high = predictions.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (predictions[middle] < bound) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  long bytes() {
    return 24L * values.length;
  }

  int size() {
    return values.length;
  }
}
