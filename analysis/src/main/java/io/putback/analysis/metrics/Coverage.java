package io.putback.analysis.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/**
 * The share of a regression's 95% intervals that hold the true coefficient (Faisal 2018, 7.4.3).
 * Its mean over replicates should be 0.95. Ranks favour the highest, so read it beside {@link
 * IntervalWidth}.
 */
public final class Coverage implements Metric {
  @Override
  public String name() {
    return "coverage";
  }

  @Override
  public String summary() {
    return "share of the regression's 95% intervals that hold the true coefficient";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return CompletionFits.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    if (trial.truth().coefficients().isEmpty()) {
      throw new OptionException("The true coefficients are not known.");
    }
    return CompletionFits.mean(
        trial,
        settings,
        context,
        term -> {
          double truth = CompletionFits.truth(trial, term);
          return term.lower() <= truth && truth <= term.upper() ? 1 : 0;
        });
  }

  @Override
  public double loss(double score) {
    return 1 - score;
  }
}
