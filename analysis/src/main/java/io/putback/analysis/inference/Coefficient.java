package io.putback.analysis.inference;

import io.putback.api.OptionException;
import io.putback.kernels.numerics.ScalarSearch;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * One term's estimate with its confidence interval.
 *
 * @param df the degrees of freedom; infinite where the normal distribution is used
 * @param fmi the fraction of information lost to the holes; NaN where it is not known
 */
public record Coefficient(
    String term, double estimate, double se, double df, double lower, double upper, double fmi) {
  /** Beyond this, t is normal to seven digits, and its own series starts to lose them. */
  private static final double AS_NORMAL = 1e8;

  /** The two-sided p-value against zero. */
  public double pValue() {
    double statistic = -Math.abs(estimate / se);
    if (!Double.isFinite(statistic)) {
      return Double.isNaN(statistic) ? Double.NaN : 0;
    }
    return 2
        * (df > AS_NORMAL
            ? new NormalDistribution(null, 0, 1).cumulativeProbability(statistic)
            : new TDistribution(null, df).cumulativeProbability(statistic));
  }

  /** An estimate with the interval that reaches equally far to both sides. */
  static Coefficient around(
      String term, double estimate, double se, double df, double fmi, double level) {
    double tail = (1 + level) / 2;
    double reach =
        se
            * (df > AS_NORMAL
                ? new NormalDistribution(null, 0, 1).inverseCumulativeProbability(tail)
                : ScalarSearch.studentQuantile(df, tail));
    return new Coefficient(term, estimate, se, df, estimate - reach, estimate + reach, fmi);
  }

  Coefficient between(double low, double high) {
    return new Coefficient(term, estimate, se, df, low, high, fmi);
  }

  static double checkedLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new OptionException(
          "The confidence level must lie between 0 and 1, as 0.95 does, not " + level + ".");
    }
    return level;
  }
}
