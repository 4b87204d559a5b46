package io.putback.kernels.normal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.AbstractRandomGenerator;

/** Draws of the Wishart distribution, by Bartlett's decomposition. */
final class Wishart {
  private Wishart() {}

  /**
   * Writes column {@code index} of Bartlett's factor. The squares vv' of its first min(size,
   * degrees) columns sum to a standard Wishart matrix, as those of {@code degrees} normal rows do.
   */
  static void bartlett(int index, int size, double degrees, RandomGenerator random, double[] out) {
    Arrays.fill(out, 0, index, 0);
    out[index] =
        Math.sqrt(new GammaDistribution(new Source(random), (degrees - index) / 2, 2).sample());
    for (int i = index + 1; i < size; i++) {
      out[i] = random.nextGaussian();
    }
  }

  private static final class Source extends AbstractRandomGenerator {
    private final RandomGenerator random;

    Source(RandomGenerator random) {
      this.random = random;
    }

    @Override
    public double nextDouble() {
      return random.nextDouble();
    }

    @Override
    public void setSeed(long seed) {
      throw new UnsupportedOperationException("The context seeds this stream.");
    }
  }
}
