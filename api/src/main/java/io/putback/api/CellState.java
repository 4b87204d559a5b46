package io.putback.api;

/** What is known of a cell. Only a known cell has a value; in the others it is NaN. */
public enum CellState {
  /** It has a value. */
  KNOWN,
  /** It has a value in the world, which the table lacks. */
  HOLE,
  /** It is blank on purpose, as when a question does not apply. */
  SKIPPED,
  /** It is below {@link Column#limit}, as {@code <0.5} says. */
  BELOW,
  /** It is above {@link Column#limit}, as {@code >100} says. */
  ABOVE;

  /** Whether the cell has a limit in place of a value. */
  public boolean isCensored() {
    return this == BELOW || this == ABOVE;
  }
}
