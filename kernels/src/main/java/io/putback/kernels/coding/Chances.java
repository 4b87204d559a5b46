package io.putback.kernels.coding;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Arithmetic on the chances of labels, or of a mixture's components. */
public final class Chances {
  private Chances() {}

  /** An index, drawn with chances in proportion to the weights. */
  public static int pick(double[] weights, RandomGenerator random) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double left = random.nextDouble() * total;
    // Rounding can leave a remainder, which must not fall to an index with no chance.
    int last = 0;
    for (int k = 0; k < weights.length && left >= 0; k++) {
      last = weights[k] > 0 ? k : last;
      left -= weights[k];
    }
    return last;
  }

  /** The summed variance of the labels' indicators, which is the Brier score of their shares. */
  public static double variance(double[] shares) {
    return 1 - Arrays.stream(shares).map(share -> share * share).sum();
  }
}
