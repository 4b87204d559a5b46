package io.putback.kernels.normal;

import io.putback.kernels.numerics.Sampling;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Draws of the Wishart distribution, by Bartlett's decomposition. */
final class Wishart {
  private Wishart() {}

  /**
   * Writes column {@code index} of Bartlett's factor. The squares vv' of its first min(size,
   * degrees) columns sum to a standard Wishart matrix, as those of {@code degrees} normal rows do.
   */
  static void bartlett(int index, int size, double degrees, RandomGenerator random, double[] out) {
    Arrays.fill(out, 0, index, 0);
    out[index] = Math.sqrt(2 * Sampling.gamma((degrees - index) / 2, random));
    for (int i = index + 1; i < size; i++) {
      out[i] = random.nextGaussian();
    }
  }
}
