package io.putback.evaluation.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/** The mean of |fill − truth| over the deleted numbers (Wasito 2003, 5.4.1). */
public final class MeanAbsoluteError implements Metric {

  @Override
  public String name() {
    return "mae";
  }

  @Override
  public String summary() {
    return "mean absolute error of the numbers";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return DeletedCells.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    return DeletedCells.mean(
        DeletedCells.numbers(trial, settings, context), (truth, fill) -> Math.abs(fill - truth));
  }
}
