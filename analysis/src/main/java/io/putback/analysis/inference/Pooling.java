package io.putback.analysis.inference;

import io.putback.api.DataException;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Rubin's rules (Rubin 1987), with a choice of degrees of freedom. Over m completions the estimate
 * is the mean, and its variance is T = W + (1 + 1/m) B, where W is the mean squared standard error
 * and B the variance of the estimates. Below, λ = 1 − W/T, and ν belongs to a table with no holes.
 * The fraction of missing information is λ + (1 − λ) 2/(df + 3).
 */
public enum Pooling {
  /** 1/df = λ²/(m − 1) + (ν + 3)/((ν + 1) ν (1 − λ)), never above ν. Barnard and Rubin 1999. */
  BARNARD_RUBIN,
  /** 1/df = λ²/(m − 1), for a large table. Rubin and Schenker 1986. */
  RUBIN,
  /** 1/df = λ²/(m − 1) + (1 − λ)²/ν. Lipsitz, Parzen and Zhao 2002. */
  LIPSITZ;

  /**
   * Pools one figure.
   *
   * @param estimates the figure from each of at least two completions
   * @param level the interval's confidence, such as 0.95
   */
  public Coefficient pool(List<Estimate> estimates, double level) {
    int count = estimates.size();
    requireSeveral(count);
    String term = estimates.get(0).term();
    for (Estimate other : estimates) {
      if (!other.term().equals(term)) {
        throw new DataException(
            "Estimates of '"
                + term
                + "' and of '"
                + other.term()
                + "' cannot be pooled; pool each term by itself.");
      }
    }
    double[] values = estimates.stream().mapToDouble(Estimate::value).toArray();
    double within =
        StatUtils.mean(estimates.stream().mapToDouble(one -> one.se() * one.se()).toArray());
    double between = (1 + 1.0 / count) * StatUtils.variance(values);
    double share = between > 0 ? between / (within + between) : 0;
    double complete = estimates.stream().mapToDouble(Estimate::df).min().orElseThrow();
    double df = 1 / (share * share / (count - 1) + smallTable(share, complete));
    return Coefficient.around(
        term,
        StatUtils.mean(values),
        Math.sqrt(within + between),
        df,
        share + (1 - share) * 2 / (df + 3),
        Coefficient.checkedLevel(level));
  }

  /** What a finite table adds to 1/df. */
  private double smallTable(double share, double complete) {
    return switch (this) {
      case RUBIN -> 0;
      case LIPSITZ -> (1 - share) * (1 - share) / complete;
      // As λ nears 1 the formula falls to no freedom at all, where t has no quantile to compute.
      case BARNARD_RUBIN ->
          Double.isInfinite(complete)
              ? 0
              : Math.min(10, (complete + 3) / ((complete + 1) * complete * (1 - share)));
    };
  }

  static void requireSeveral(int count) {
    if (count < 2) {
      throw new DataException(
          "Pooling needs at least two completions, to see how they differ, but there "
              + (count == 1 ? "is only one" : "are none")
              + "; make several, such as 20.");
    }
  }
}
