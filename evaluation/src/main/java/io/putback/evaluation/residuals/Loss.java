package io.putback.evaluation.residuals;

import io.putback.api.Column;
import java.util.stream.IntStream;

/** How a guess is measured, and the guess that it is measured against. */
public final class Loss {
  private Loss() {}

  /** Truth less guess for a number; 1 for a wrong label and 0 for a right one. */
  public static double miss(Column column, double truth, double guess) {
    return column.hasLabels() ? (truth == guess ? 0 : 1) : nearest(column, truth, guess) - guess;
  }

  /**
   * A value, or if the column wraps, the one at the same point of the circle that is nearest to
   * another.
   */
  public static double nearest(Column column, double value, double other) {
    double period = column.period();
    return period > 0 ? value + period * Math.rint((other - value) / period) : value;
  }

  /** Whether all known cells are equal, so that putting them back could never go wrong. */
  public static boolean isConstant(Column column) {
    return IntStream.range(0, column.size())
            .mapToDouble(row -> column.value(row) + 0.0)
            .filter(value -> !Double.isNaN(value))
            .distinct()
            .limit(2)
            .count()
        < 2;
  }

  /** The column's mean, or the index of its mode. */
  public static double baseline(Column column) {
    return column.hasLabels() ? column.mode() : column.mean();
  }
}
