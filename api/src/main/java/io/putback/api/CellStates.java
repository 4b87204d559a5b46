package io.putback.api;

import io.putback.api.internal.Stored;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The states and limits of a column's missing cells. Where all are plain holes it holds nothing.
 */
final class CellStates {
  static final CellStates NONE = new CellStates(new CellState[0], new double[0]);

  private final CellState[] states;
  private final double[] limits;

  @Stored({"states", "limits"})
  private CellStates(CellState[] states, double[] limits) {
    this.states = states;
    this.limits = limits;
  }

  /** Keeps both arrays, and forgets what they say of a cell that has a value. */
  static CellStates of(CellState[] states, double[] limits, double[] values) {
    boolean any = false;
    for (int row = 0; row < states.length; row++) {
      if (!Double.isNaN(values[row]) || states[row] == CellState.KNOWN) {
        states[row] = CellState.HOLE;
      }
      if (!states[row].isCensored()) {
        limits[row] = Double.NaN;
      } else if (!Double.isFinite(limits[row])) {
        throw new DataException("The limit in row " + (row + 1) + " is not a finite number.");
      }
      any |= states[row] != CellState.HOLE;
    }
    return any ? new CellStates(states, limits) : NONE;
  }

  boolean isEmpty() {
    return states.length == 0;
  }

  CellState state(int row) {
    return isEmpty() ? CellState.HOLE : states[row];
  }

  double limit(int row) {
    return isEmpty() ? Double.NaN : limits[row];
  }

  /** These states for other values of the same rows; none if the rows are others. */
  CellStates keptFor(double[] values) {
    return states.length == values.length ? of(states.clone(), limits.clone(), values) : NONE;
  }

  CellStates rows(int[] rows, double[] values) {
    if (isEmpty()) {
      return this;
    }
    return of(
        Arrays.stream(rows).mapToObj(row -> states[row]).toArray(CellState[]::new),
        Arrays.stream(rows).mapToDouble(row -> limits[row]).toArray(),
        values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CellStates that
        && Arrays.equals(states, that.states)
        && Arrays.equals(limits, that.limits);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(limits);
  }
}
