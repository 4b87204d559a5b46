package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.ColumnType;

/**
 * The values that look as if they belong in a column: multiples of {@code step / perUnit}. The step
 * is kept as a ratio of whole numbers so that 0.3 comes out as the double that reads "0.3".
 */
record DecimalGrid(double step, double perUnit) {
  /** Every value. */
  static final DecimalGrid FINE = new DecimalGrid(0, 1);

  private static final int PIECE = 1024;

  /** Powers of ten are exact up to here. */
  private static final double MOST_PER_UNIT = 1e22;

  /** The coarsest grid that holds every known cell: decimals, or days, minutes or seconds. */
  static DecimalGrid of(Column column) {
    DecimalGrid grid = new DecimalGrid(column.type() == ColumnType.DATE ? 86_400 : 1, 1);
    double[] piece = new double[Math.min(PIECE, column.knownCount())];
    for (int left = column.knownCount(), row = 0; left > 0 && grid.step > 0; left -= PIECE) {
      row = column.knownValues(row, piece);
      int count = Math.min(left, PIECE);
      for (int i = grid.firstOff(piece, 0, count); i < count; i = grid.firstOff(piece, i, count)) {
        grid = grid.finer();
      }
    }
    return grid;
  }

  /** The place of the first of some values that is not on the grid; otherwise {@code to}. */
  private int firstOff(double[] values, int from, int to) {
    int i = from;
    while (i < to && nearest(values[i]) == values[i]) {
      i++;
    }
    return i;
  }

  private DecimalGrid finer() {
    if (step > 1) {
      return new DecimalGrid(step > 60 ? 60 : 1, 1);
    }
    return perUnit < MOST_PER_UNIT ? new DecimalGrid(1, perUnit * 10) : FINE;
  }

  double nearest(double value) {
    return snap(value, Math.rint(steps(value)));
  }

  double above(double value) {
    return nearest(value) >= value ? nearest(value) : snap(value, Math.ceil(steps(value)));
  }

  double below(double value) {
    return nearest(value) <= value ? nearest(value) : snap(value, Math.floor(steps(value)));
  }

  private double steps(double value) {
    return step == 1 ? value * perUnit : value * perUnit / step;
  }

  private double snap(double value, double whole) {
    // Adding zero turns -0.0 into 0.0.
    return Math.abs(steps(value)) < 1e15 ? whole * step / perUnit + 0.0 : value;
  }
}
