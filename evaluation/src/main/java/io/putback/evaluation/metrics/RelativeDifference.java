package io.putback.evaluation.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/**
 * {@link RelativeDeviation} for one column at a time, as in Solomon 2008, 4.2, averaged so that
 * every column counts the same.
 */
public final class RelativeDifference implements Metric {

  @Override
  public String name() {
    return "mrd";
  }

  @Override
  public String summary() {
    return "mard for each column, averaged over the columns";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return DeletedCells.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    return DeletedCells.numbers(trial, settings, context).stream()
        .mapToDouble(column -> DeletedCells.relativeError(List.of(column)))
        .filter(error -> !Double.isNaN(error))
        .average()
        .orElseThrow(DeletedCells::allZero);
  }
}
