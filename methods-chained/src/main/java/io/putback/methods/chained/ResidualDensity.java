package io.putback.methods.chained;

import io.putback.kernels.coding.Chances;
import io.putback.kernels.numerics.Vectors;
import java.util.random.RandomGenerator;

/**
 * A kernel estimate of the residuals' density on a grid, with Bayesian bootstrap weights. The
 * residuals are drawn in first, so that smoothing does not add to their variance (Silverman 1986).
 */
final class ResidualDensity {
  private static final int BINS = 256;

  /** The share that is spread over the whole grid, so that no value is impossible. */
  private static final double BACKGROUND = 1e-4;

  private final double reach;
  private final double step;
  private final double[] shares = new double[BINS];
  private final double[] logs = new double[BINS];

  ResidualDensity(double[] residuals, RandomGenerator random) {
    double deviation = new SampleMoments(residuals).deviation();
    double bandwidth = 0.7 * StrictMath.pow(residuals.length, -0.2);
    double shrink = Math.sqrt(1 - bandwidth * bandwidth);
    reach = Vectors.magnitude(residuals) + 2 * deviation;
    step = 2 * reach / BINS;
    double[] binned = new double[BINS];
    double total = 0;
    for (double residual : residuals) {
      double weight = random.nextExponential();
      binned[bin(shrink * residual)] += weight;
      total += weight;
    }
    double width = bandwidth * deviation / step;
    double[] kernel = new double[(int) (4 * width) + 1];
    double mass = -1;
    for (int gap = 0; gap < kernel.length; gap++) {
      kernel[gap] = StrictMath.exp(-gap * gap / (2 * width * width));
      mass += 2 * kernel[gap];
    }
    for (int bin = 0; bin < BINS; bin++) {
      double sum = 0;
      int last = Math.min(BINS - 1, bin + kernel.length - 1);
      for (int other = Math.max(0, bin - kernel.length + 1); other <= last; other++) {
        sum += binned[other] * kernel[Math.abs(other - bin)];
      }
      shares[bin] = (1 - BACKGROUND) * sum / (mass * total) + BACKGROUND / BINS;
      logs[bin] = StrictMath.log(shares[bin]);
    }
  }

  /** The grid runs from minus this to this. */
  double reach() {
    return reach;
  }

  /** The logarithm of the density, up to a constant. */
  double log(double residual) {
    return logs[bin(residual)];
  }

  double draw(RandomGenerator random) {
    return (Chances.pick(shares, random) + random.nextDouble()) * step - reach;
  }

  private int bin(double residual) {
    return Math.max(0, Math.min(BINS - 1, (int) ((residual + reach) / step)));
  }
}
