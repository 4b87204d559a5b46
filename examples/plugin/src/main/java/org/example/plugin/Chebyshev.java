package org.example.plugin;

import io.putback.api.Distance;
import io.putback.api.Settings;
import io.putback.api.Table;

/** The largest weighted gap between two rows. Two different labels are a gap of 1. */
public final class Chebyshev implements Distance {
  @Override
  public String name() {
    return "chebyshev";
  }

  @Override
  public String summary() {
    return "the largest gap in any shared column";
  }

  @Override
  public Measure measure(Table training, Settings settings) {
    return (first, second, weights) -> {
      double largest = Double.NaN;
      for (int column = 0; column < first.length; column++) {
        double gap = Math.abs(first[column] - second[column]);
        gap = weights[column] * (training.column(column).hasLabels() ? Math.signum(gap) : gap);
        if (Double.isNaN(largest) || gap > largest) {
          largest = gap;
        }
      }
      return largest;
    };
  }
}
