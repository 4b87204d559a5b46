package io.putback.evaluation.metrics.classification;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.Arrays;
import java.util.List;

/**
 * The Brier score of a classifier that was trained on filled rows: half the sum over the classes of
 * (indicator − chance)², which for two classes is Faisal's (y − p)² (2018, 8.4).
 */
public final class BrierScore implements Metric {
  @Override
  public String name() {
    return "brier";
  }

  @Override
  public String summary() {
    return "the Brier score of a classifier that was trained on the filled rows";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return HoldOut.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    return HoldOut.score(
        trial,
        settings,
        context,
        (chances, truth) -> {
          chances[truth] -= 1;
          return Arrays.stream(chances).map(error -> error * error).sum() / 2;
        });
  }
}
