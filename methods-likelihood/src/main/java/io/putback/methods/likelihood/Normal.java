package io.putback.methods.likelihood;

import java.util.stream.IntStream;

/** A multivariate normal distribution, with its covariance inverted once. */
record Normal(double[] mean, double[][] covariance, double[][] precision, double logDeterminant) {
  static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** Takes over a covariance whose lower triangle is set, and mirrors it. */
  static Normal of(double[] mean, double[][] covariance) {
    for (int i = 0; i < mean.length; i++) {
      for (int j = 0; j < i; j++) {
        covariance[j][i] = covariance[i][j];
      }
    }
    Cholesky factor = Cholesky.of(covariance);
    return new Normal(mean, covariance, factor.inverse(), factor.logDeterminant());
  }

  static Normal standard(int width) {
    double[][] identity = new double[width][width];
    for (int i = 0; i < width; i++) {
      identity[i][i] = 1;
    }
    return new Normal(new double[width], identity, identity, 0);
  }

  int width() {
    return mean.length;
  }

  /** The least share of a slot's variance that the other slots leave unexplained. */
  double leastUnexplained() {
    return IntStream.range(0, width())
        .mapToDouble(i -> 1 / (precision[i][i] * covariance[i][i]))
        .min()
        .orElse(1);
  }
}
