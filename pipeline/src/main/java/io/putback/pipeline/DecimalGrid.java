package io.putback.pipeline;

import io.putback.api.ColumnType;
import java.util.function.DoubleUnaryOperator;

/**
 * The values that look as if they belong in a column: multiples of {@code step / perUnit}. The step
 * is kept as a ratio of whole numbers so that 0.3 comes out as the double that reads "0.3".
 */
record DecimalGrid(double step, double perUnit) {
  /** Every value. */
  static final DecimalGrid FINE = new DecimalGrid(0, 1);

  /** Powers of ten are exact up to here. */
  private static final double MOST_PER_UNIT = 1e22;

  /** The coarsest grid that holds every known cell: decimals, or days, minutes or seconds. */
  static DecimalGrid of(ColumnType type, double[] known) {
    DecimalGrid grid = new DecimalGrid(type == ColumnType.DATE ? 86_400 : 1, 1);
    for (int i = 0; i < known.length && grid.step > 0; i++) {
      while (grid.nearest(known[i]) != known[i]) {
        grid = grid.finer();
      }
    }
    return grid;
  }

  private DecimalGrid finer() {
    if (step > 1) {
      return new DecimalGrid(step > 60 ? 60 : 1, 1);
    }
    return perUnit < MOST_PER_UNIT ? new DecimalGrid(1, perUnit * 10) : FINE;
  }

  double nearest(double value) {
    return snap(value, Math::rint);
  }

  double above(double value) {
    return nearest(value) >= value ? nearest(value) : snap(value, Math::ceil);
  }

  double below(double value) {
    return nearest(value) <= value ? nearest(value) : snap(value, Math::floor);
  }

  private double snap(double value, DoubleUnaryOperator whole) {
    double steps = value * perUnit / step;
    // Adding zero turns -0.0 into 0.0.
    return Math.abs(steps) < 1e15 ? whole.applyAsDouble(steps) * step / perUnit + 0.0 : value;
  }
}
