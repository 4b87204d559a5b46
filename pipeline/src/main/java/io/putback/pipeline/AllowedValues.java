package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.evaluation.Interval;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a numeric column's fills may be.
 *
 * @param pair the column's two values if it has just two and fills are rounded; otherwise empty
 */
record AllowedValues(Bounds bounds, DecimalGrid grid, double[] pair) {
  static AllowedValues of(Column column, @Nullable Bounds given, boolean rounding) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double[] known = column.knownValues();
    for (double value : known) {
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    Bounds usual =
        least >= 0 && column.type() != ColumnType.DATE
            ? new Bounds(0, Double.POSITIVE_INFINITY)
            : Bounds.OPEN;
    boolean paired = rounding && isPair(column, least, most);
    return new AllowedValues(
        given == null ? usual : given,
        rounding ? DecimalGrid.of(column.type(), known) : DecimalGrid.FINE,
        paired ? new double[] {least, most} : new double[0]);
  }

  /** Two known cells that differ say nothing about a third, unless they are 0 and 1. */
  private static boolean isPair(Column column, double least, double most) {
    boolean repeats = column.knownCount() > 2 || (least == 0 && most == 1);
    return least < most
        && repeats
        && IntStream.range(0, column.size())
            .noneMatch(row -> column.value(row) > least && column.value(row) < most);
  }

  /** The allowed value nearest to a guess. Bounds win over looks. */
  double nearest(double guess) {
    if (pair.length > 0 && !Double.isNaN(guess)) {
      int near = guess - pair[0] <= pair[1] - guess ? 0 : 1;
      if (bounds.holds(pair[near]) || bounds.holds(pair[1 - near])) {
        return bounds.holds(pair[near]) ? pair[near] : pair[1 - near];
      }
    }
    double inside = bounds.clamp(guess);
    double rounded = grid.nearest(inside);
    if (!bounds.holds(rounded)) {
      rounded = rounded < inside ? grid.above(inside) : grid.below(inside);
    }
    return bounds.holds(rounded) ? rounded : inside;
  }

  /**
   * One of the two values, with the chances that give the guess as their mean; otherwise {@link
   * #nearest}.
   */
  double drawn(double guess, RandomGenerator random) {
    return nearest(
        pair.length == 0 ? guess : guess + (random.nextDouble() - 0.5) * (pair[1] - pair[0]));
  }

  /** The allowed values within an interval, which always keeps the fill. */
  Interval within(Interval interval, double fill) {
    Bounds limits = pair.length > 0 ? new Bounds(pair[0], pair[1]) : bounds;
    return new Interval(
        Math.min(fill, grid.above(limits.clamp(interval.lower()))),
        Math.max(fill, grid.below(limits.clamp(interval.upper()))));
  }
}
