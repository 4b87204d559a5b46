package io.putback.evaluation.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/**
 * The mean of |fill − truth| / |truth| over the deleted numbers other than zero (Wasito 2003,
 * 5.4.2).
 */
public final class RelativeDeviation implements Metric {

  @Override
  public String name() {
    return "mard";
  }

  @Override
  public String summary() {
    return "mean absolute error relative to the true number, zeros left out";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return DeletedCells.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    double error = DeletedCells.relativeError(DeletedCells.numbers(trial, settings, context));
    if (Double.isNaN(error)) {
      throw DeletedCells.allZero();
    }
    return error;
  }
}
