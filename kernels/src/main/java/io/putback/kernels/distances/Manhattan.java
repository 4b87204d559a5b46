package io.putback.kernels.distances;

import io.putback.api.Distance;
import io.putback.api.Settings;
import io.putback.api.Table;

/** The mean absolute difference over shared columns (Faisal 2018, 3.1 and 6.1). */
public final class Manhattan implements Distance {
  @Override
  public String name() {
    return "manhattan";
  }

  @Override
  public String summary() {
    return "mean absolute difference over shared columns; different labels add 2";
  }

  @Override
  public Measure measure(Table training, Settings settings) {
    return ColumnwiseMeasure.minkowski(training, 1);
  }
}
