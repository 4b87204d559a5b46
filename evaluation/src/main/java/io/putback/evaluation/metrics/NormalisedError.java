package io.putback.evaluation.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/**
 * The root mean of ((fill − truth) / σ)² over the deleted numbers and dates, where σ is the
 * deviation of the cell's true column. The mean scores about 1. Constant columns are left out.
 */
public final class NormalisedError implements Metric {

  @Override
  public String name() {
    return "nrmse";
  }

  @Override
  public String summary() {
    return "root mean squared error, in each column's standard deviations";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return DeletedCells.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    List<DeletedCells> varying =
        DeletedCells.of(
            "cell of a numeric column that varies",
            column -> !column.hasLabels() && column.deviation() > 0,
            trial,
            settings,
            context);
    double sum = 0;
    long count = 0;
    for (DeletedCells column : varying) {
      double deviation = column.truth().deviation();
      sum += column.sum(DeletedCells::squaredError) / (deviation * deviation);
      count += column.rows().length;
    }
    return Math.sqrt(sum / count);
  }
}
