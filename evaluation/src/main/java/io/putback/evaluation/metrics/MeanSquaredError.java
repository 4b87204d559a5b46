package io.putback.evaluation.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/** The mean of (fill − truth)² over the deleted numbers: Faisal's MSIE (2018, 3.2.4). */
public final class MeanSquaredError implements Metric {

  @Override
  public String name() {
    return "mse";
  }

  @Override
  public String summary() {
    return "mean squared error of the numbers";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return DeletedCells.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    return DeletedCells.mean(
        DeletedCells.numbers(trial, settings, context), DeletedCells::squaredError);
  }
}
