package io.putback.analysis.inference;

import io.putback.api.DataException;

/**
 * One figure from one completed table, ready for {@link Pooling}.
 *
 * @param se its standard error, as if the table had had no holes
 * @param df the degrees of freedom of that error; infinite for a normal interval
 */
public record Estimate(String term, double value, double se, double df) {
  public Estimate {
    if (!Double.isFinite(value) || !Double.isFinite(se) || se < 0 || !(df > 0)) {
      throw new DataException(
          "The estimate of '"
              + term
              + "' needs a finite value, a standard error of at least 0 and degrees of freedom above 0.");
    }
  }
}
