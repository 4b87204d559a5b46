package io.putback.kernels.distances;

import io.putback.api.Column;
import io.putback.api.Distance;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.coding.Scale;

/**
 * The mean over shared columns of |difference| / range, or of 1 for different labels (Gower 1971).
 */
public final class Gower implements Distance {
  @Override
  public String name() {
    return "gower";
  }

  @Override
  public String summary() {
    return "mean difference as a share of each column's range; different labels add 1";
  }

  @Override
  public Measure measure(Table training, Settings settings) {
    return ColumnwiseMeasure.of(
        training,
        1,
        column -> column.hasLabels() ? 1 : 1 / Scale.RANGE.spread(column),
        Column::hasLabels);
  }
}
