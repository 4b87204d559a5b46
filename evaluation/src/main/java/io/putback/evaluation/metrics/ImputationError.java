package io.putback.evaluation.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/** 100 Σ(fill − truth)² / Σ truth², over the deleted numbers (Wasito 2003, 5.4.3). */
public final class ImputationError implements Metric {

  @Override
  public String name() {
    return "ie";
  }

  @Override
  public String summary() {
    return "squared error as a percentage of the deleted numbers' squares";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return DeletedCells.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    List<DeletedCells> numbers = DeletedCells.numbers(trial, settings, context);
    double size = DeletedCells.sum(numbers, (truth, fill) -> truth * truth);
    if (size == 0) {
      throw DeletedCells.allZero();
    }
    return 100 * DeletedCells.sum(numbers, DeletedCells::squaredError) / size;
  }
}
