package io.putback.kernels.coding;

import io.putback.api.Column;
import io.putback.api.Parameter;
import java.util.Arrays;

/** How a numeric column is shifted and stretched before a method sees it. */
public enum Scale {
  /** To mean 0 and deviation 1. */
  STANDARD,
  /** To mean 0 and a range of width 1 (Wasito 2003, 6.2.5). */
  RANGE,
  /** Not at all. */
  NONE;

  /** The parameter that every scaling method shares. */
  public static final Parameter<Scale> PARAMETER =
      Parameter.choice("scale", "how numeric columns are scaled", Scale.class)
          .withDefault("standard");

  /** What is subtracted from the column. */
  public double centre(Column column) {
    return this == NONE ? 0 : column.mean();
  }

  /** What the column is then divided by; 1 if it is constant. */
  public double spread(Column column) {
    double spread =
        switch (this) {
          case STANDARD -> column.deviation();
          case RANGE -> {
            var known = Arrays.stream(column.knownValues()).summaryStatistics();
            yield known.getMax() - known.getMin();
          }
          case NONE -> 1;
        };
    return spread > 0 ? spread : 1;
  }
}
