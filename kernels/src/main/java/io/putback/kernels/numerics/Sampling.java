package io.putback.kernels.numerics;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.AbstractRandomGenerator;

/** Random choices of rows, and draws that the JDK lacks. */
public final class Sampling {
  private Sampling() {}

  /** The numbers from 0 up to {@code count}. */
  public static int[] all(int count) {
    int[] all = new int[count];
    for (int i = 0; i < count; i++) {
      all[i] = i;
    }
    return all;
  }

  /** Moves a random choice of {@code count} items to the front, in random order. */
  public static void shuffle(int[] items, int count, RandomGenerator random) {
    for (int i = 0; i < count; i++) {
      int other = i + below(items.length - i, random);
      int held = items[i];
      items[i] = items[other];
      items[other] = held;
    }
  }

  /**
   * The rows themselves, or if there are more than {@code most}, that many at random, ascending.
   */
  public static int[] atMost(int[] rows, int most, RandomGenerator random) {
    if (rows.length <= most) {
      return rows;
    }
    int[] pool = rows.clone();
    shuffle(pool, most, random);
    int[] chosen = Arrays.copyOf(pool, most);
    Arrays.sort(chosen);
    return chosen;
  }

  /** As many rows again, with replacement. */
  public static int[] bootstrap(int[] rows, RandomGenerator random) {
    int[] again = new int[rows.length];
    for (int i = 0; i < again.length; i++) {
      again[i] = rows[below(rows.length, random)];
    }
    return again;
  }

  /** A number from 0 up to {@code bound}, without the division of {@code nextInt(bound)}. */
  public static int below(int bound, RandomGenerator random) {
    return (int) (((random.nextLong() >>> 32) * bound) >>> 32);
  }

  /** A draw of the gamma distribution with scale one. */
  public static double gamma(double shape, RandomGenerator random) {
    return new GammaDistribution(new Source(random), shape, 1).sample();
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
