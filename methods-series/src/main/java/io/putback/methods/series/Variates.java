package io.putback.methods.series;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Erf;

/** Random numbers made from normal ones. */
final class Variates {
  private Variates() {}

  /** By Wilson and Hilferty's cube, with at least 4 degrees of freedom. */
  static double chiSquared(double freedom, RandomGenerator random) {
    double variance = 2 / (9 * Math.max(4, freedom));
    double root = Math.max(0.2, 1 - variance + Math.sqrt(variance) * random.nextGaussian());
    return freedom * root * root * root;
  }

  /** The standard Gumbel variate at the same quantile as a standard normal one. */
  static double gumbel(double normal) {
    double uniform = Erf.erfc(-Math.max(-7, Math.min(7, normal)) / Math.sqrt(2)) / 2;
    return -StrictMath.log(-StrictMath.log(uniform));
  }
}
