package io.putback.analysis.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/**
 * The mean width of a regression's 95% intervals. Narrow is good only where {@link Coverage} holds.
 */
public final class IntervalWidth implements Metric {
  @Override
  public String name() {
    return "interval-width";
  }

  @Override
  public String summary() {
    return "mean width of the regression's 95% intervals";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return CompletionFits.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    return CompletionFits.mean(trial, settings, context, term -> term.upper() - term.lower());
  }
}
