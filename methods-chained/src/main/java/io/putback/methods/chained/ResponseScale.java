package io.putback.methods.chained;

import io.putback.api.Column;
import io.putback.api.DataException;
import io.putback.kernels.numerics.ScalarSearch;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The function on a formula's left, such as log(y). The response is drawn on that scale. */
final class ResponseScale {
  /** A value is sought within this many times the known range beyond it. */
  private static final double REACH = 10;

  private final DoubleUnaryOperator function;
  private final Marginal original;
  private final double least;
  private final double most;
  private final double direction;

  /**
   * The scale of a numeric column.
   *
   * @throws DataException if the function cannot be undone
   */
  ResponseScale(Column column, String name, DoubleUnaryOperator function) {
    this.function = function;
    original = new Marginal(column);
    double[] levels = original.levels();
    least = levels[0];
    most = levels[levels.length - 1];
    double[] scaled = Arrays.stream(levels).map(function).toArray();
    direction = scaled[scaled.length - 1] < scaled[0] ? -1 : 1;
    for (int k = 1; k < scaled.length; k++) {
      if (!(direction * (scaled[k] - scaled[k - 1]) >= 0)) {
        throw new DataException(name + " both rises and falls, so it cannot be undone.");
      }
    }
  }

  /** A value that the function does not take counts as a hole. */
  double forward(double value) {
    double scaled = function.applyAsDouble(value);
    return Double.isFinite(scaled) ? scaled : Double.NaN;
  }

  double back(double scaled) {
    double reach = REACH * (most - least);
    DoubleUnaryOperator excess =
        value -> {
          double own = forward(value);
          return Double.isNaN(own) ? value - least : direction * (own - scaled);
        };
    // Below zero, a square or a reciprocal of a positive column would turn round.
    double value = ScalarSearch.root(excess, least >= 0 ? 0 : least - reach, most + reach);
    double amount = original.nearest(value);
    return Math.abs(value - original.spike()) < Math.abs(value - amount)
        ? original.spike()
        : amount;
  }
}
