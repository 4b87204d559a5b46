package io.putback.kernels.distances;

import io.putback.api.Distance;
import io.putback.api.Settings;
import io.putback.api.Table;

/** The root of the mean squared difference over shared columns (Faisal 2018, 3.1 and 6.1). */
public final class Euclidean implements Distance {
  @Override
  public String name() {
    return "euclidean";
  }

  @Override
  public String summary() {
    return "root mean squared difference over shared columns; different labels add 2";
  }

  @Override
  public Measure measure(Table training, Settings settings) {
    return ColumnwiseMeasure.minkowski(training, 2);
  }
}
