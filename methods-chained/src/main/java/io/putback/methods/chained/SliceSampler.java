package io.putback.methods.chained;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/** Slice sampling by shrinkage (Neal 2003), which needs no tuning and can cross between modes. */
final class SliceSampler {
  private static final int MOST_TRIES = 60;

  private SliceSampler() {}

  /** The next state of a chain on an interval. A density that is NaN counts as zero. */
  static double step(
      DoubleUnaryOperator logDensity, double now, double from, double to, RandomGenerator random) {
    double level = logDensity.applyAsDouble(now) - random.nextExponential();
    double low = Math.min(from, now);
    double high = Math.max(to, now);
    // From an impossible state any possible one will do, and shrinking towards it finds none.
    boolean possible = level > Double.NEGATIVE_INFINITY;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      double next = low + (high - low) * random.nextDouble();
      if (logDensity.applyAsDouble(next) > (possible ? level : Double.NEGATIVE_INFINITY)) {
        return next;
      }
      if (possible && next < now) {
        low = next;
      } else if (possible) {
        high = next;
      }
    }
    return now;
  }
}
