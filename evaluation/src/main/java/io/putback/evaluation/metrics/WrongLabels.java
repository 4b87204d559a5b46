package io.putback.evaluation.metrics;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/** The share of deleted labels that were filled wrongly: Faisal's PFC (2018, 5.5). */
public final class WrongLabels implements Metric {

  @Override
  public String name() {
    return "pfc";
  }

  @Override
  public String summary() {
    return "the share of labels that are wrong";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return DeletedCells.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    return DeletedCells.mean(
        DeletedCells.of("label", Column::hasLabels, trial, settings, context),
        (truth, fill) -> truth == fill ? 0 : 1);
  }
}
