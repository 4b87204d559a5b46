package io.putback.kernels.normal;

import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Vectors;
import java.util.stream.IntStream;

/** A multivariate normal distribution, with its covariance inverted once. */
public record MultivariateNormal(
    double[] mean, double[][] covariance, double[][] precision, double logDeterminant) {
  public static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** Takes over a covariance whose lower triangle is set, and mirrors it. */
  public static MultivariateNormal of(double[] mean, double[][] covariance) {
    Cholesky factor = Cholesky.of(Vectors.mirror(covariance));
    return new MultivariateNormal(mean, covariance, factor.inverse(), factor.logDeterminant());
  }

  public static MultivariateNormal standard(int width) {
    double[][] identity = new double[width][width];
    for (int i = 0; i < width; i++) {
      identity[i][i] = 1;
    }
    return new MultivariateNormal(new double[width], identity, identity, 0);
  }

  public int width() {
    return mean.length;
  }

  /** The least share of a slot's variance that the other slots leave unexplained. */
  public double leastUnexplained() {
    return IntStream.range(0, width())
        .mapToDouble(i -> 1 / (precision[i][i] * covariance[i][i]))
        .min()
        .orElse(1);
  }
}
