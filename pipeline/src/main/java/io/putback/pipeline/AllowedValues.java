package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.evaluation.Interval;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * What a numeric column's fills may be.
 *
 * @param pair the column's two values if it has just two and fills are rounded; otherwise empty
 * @param leastPositive the least known value of a column that is always positive; otherwise 0
 * @param spread the range of the known values
 */
record AllowedValues(
    Bounds bounds, DecimalGrid grid, double[] pair, double leastPositive, double spread) {
  static AllowedValues of(Column column, @Nullable Bounds given, boolean rounding) {
    double least = column.min();
    double most = column.max();
    Bounds usual =
        least >= 0 && column.type() != ColumnType.DATE && column.period() == 0
            ? new Bounds(0, Double.POSITIVE_INFINITY)
            : Bounds.OPEN;
    boolean paired = rounding && isPair(column, least, most);
    boolean positive =
        least > 0
            && usual.low() == 0
            && column.period() == 0
            && (given == null || (given.low() == 0 && given.high() >= least));
    return new AllowedValues(
        given == null ? usual : given,
        rounding ? DecimalGrid.of(column) : DecimalGrid.FINE,
        paired ? new double[] {least, most} : new double[0],
        positive ? least : 0,
        most - least);
  }

  /** Two known cells that differ say nothing about a third, unless they are 0 and 1. */
  private static boolean isPair(Column column, double least, double most) {
    boolean repeats = column.knownCount() > 2 || (least == 0 && most == 1);
    boolean pair = least < most && repeats;
    for (int row = 0; pair && row < column.size(); row++) {
      pair = !(column.value(row) > least && column.value(row) < most);
    }
    return pair;
  }

  /** The allowed value nearest to a guess. Bounds win over looks. */
  double nearest(double guess) {
    if (pair.length > 0 && !Double.isNaN(guess)) {
      int near = guess - pair[0] <= pair[1] - guess ? 0 : 1;
      if (bounds.holds(pair[near]) || bounds.holds(pair[1 - near])) {
        return bounds.holds(pair[near]) ? pair[near] : pair[1 - near];
      }
    }
    double inside = bounds.clamp(leastPositive > 0 && guess <= 0 ? small(guess) : guess);
    double rounded = grid.nearest(inside);
    if (leastPositive > 0 && rounded == 0) {
      rounded = grid.above(inside);
    }
    if (!bounds.holds(rounded)) {
      rounded = rounded < inside ? grid.above(inside) : grid.below(inside);
    }
    return bounds.holds(rounded) ? rounded : inside;
  }

  /**
   * A guess of zero or less says only that the value is small: it becomes the least known value, or
   * down to half of it for a guess far below.
   */
  private double small(double guess) {
    return leastPositive * (1 + StrictMath.exp(10 * guess / (spread + leastPositive))) / 2;
  }

  /**
   * One of the two values, with the chances that give the guess as their mean; otherwise {@link
   * #nearest}.
   */
  double drawn(double guess, RandomGenerator random) {
    // Reflecting a draw at zero keeps the low ones from piling up on one value.
    return nearest(
        pair.length == 0
            ? (leastPositive > 0 ? Math.abs(guess) : guess)
            : guess + (random.nextDouble() - 0.5) * (pair[1] - pair[0]));
  }

  /** The allowed values within an interval, which always keeps the fill. */
  Interval within(Interval interval, double fill) {
    Bounds limits = pair.length > 0 ? new Bounds(pair[0], pair[1]) : bounds;
    return new Interval(
        Math.min(fill, grid.above(limits.clamp(interval.lower()))),
        Math.max(fill, grid.below(limits.clamp(interval.upper()))));
  }
}
