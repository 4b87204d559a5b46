package io.putback.rules.keeping;

import java.util.function.DoubleUnaryOperator;

/**
 * What a column's numeric fills may be, rules apart.
 *
 * @param nearest gives the allowed value nearest to a number
 * @param onGrid rounds a number as the column's cells are, whatever the bounds
 */
public record Rounding(
    double low, double high, DoubleUnaryOperator nearest, DoubleUnaryOperator onGrid) {
  /** Rounds to a grid, within bounds that lie on it. */
  static Rounding within(double low, double high, DoubleUnaryOperator onGrid) {
    return new Rounding(
        low, high, value -> Math.max(low, Math.min(high, onGrid.applyAsDouble(value))), onGrid);
  }

  double apply(double value) {
    return nearest.applyAsDouble(value);
  }

  /** Whether fills are rounded at all. */
  boolean rounds() {
    return onGrid.applyAsDouble(Math.PI) != Math.PI;
  }

  /** The first rounded value past a limit: above it if {@code side} is 1, and below it if -1. */
  double past(double limit, int side) {
    double reach = 1e-9 * (limit == 0 ? 1 : Math.abs(limit));
    while (side * (onGrid.applyAsDouble(limit + side * reach) - limit) <= 0) {
      reach *= 1.5;
    }
    return onGrid.applyAsDouble(limit + side * reach);
  }
}
