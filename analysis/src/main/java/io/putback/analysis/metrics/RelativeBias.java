package io.putback.analysis.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/**
 * A coefficient's error as a share of its true value, with its sign. The mean over replicates is
 * the relative bias. Where the truth is not known, the table before the deletion stands in.
 */
public final class RelativeBias implements Metric {
  @Override
  public String name() {
    return "bias";
  }

  @Override
  public String summary() {
    return "signed error of the regression's coefficients, as a share of the true ones";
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
        term -> term.estimate() / CompletionFits.reference(trial, settings, term, context) - 1);
  }

  @Override
  public double loss(double score) {
    return Math.abs(score);
  }
}
