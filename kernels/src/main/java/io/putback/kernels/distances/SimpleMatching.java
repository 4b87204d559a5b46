package io.putback.kernels.distances;

import io.putback.api.Distance;
import io.putback.api.Settings;
import io.putback.api.Table;

/** The share of shared columns in which two rows differ (Faisal 2018, 5.2.1). */
public final class SimpleMatching implements Distance {
  @Override
  public String name() {
    return "matching";
  }

  @Override
  public String summary() {
    return "share of the shared columns whose cells differ";
  }

  @Override
  public Measure measure(Table training, Settings settings) {
    return ColumnwiseMeasure.of(training, 1, column -> 1, column -> true);
  }
}
