package io.putback.analysis.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/**
 * The mean squared error of a regression's coefficients (Faisal 2018, 9.4). Where the true ones are
 * not known, as in a real table, those of the table before the deletion stand in.
 */
public final class CoefficientError implements Metric {
  @Override
  public String name() {
    return "coefficient-error";
  }

  @Override
  public String summary() {
    return "mean squared error of the coefficients of the response's regression on the other columns";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return CompletionFits.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    return CompletionFits.mean(
        trial,
        settings,
        context,
        term -> {
          double truth = CompletionFits.reference(trial, settings, term, context);
          return (term.estimate() - truth) * (term.estimate() - truth);
        });
  }
}
