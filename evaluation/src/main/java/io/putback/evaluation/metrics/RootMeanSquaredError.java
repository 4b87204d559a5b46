package io.putback.evaluation.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/** The root of {@link MeanSquaredError}. */
public final class RootMeanSquaredError implements Metric {

  @Override
  public String name() {
    return "rmse";
  }

  @Override
  public String summary() {
    return "root mean squared error of the numbers";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return DeletedCells.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    return Math.sqrt(
        DeletedCells.mean(
            DeletedCells.numbers(trial, settings, context), DeletedCells::squaredError));
  }
}
