package io.putback.evaluation.estimate;

import io.putback.api.Fills;
import io.putback.api.Table;

/** One filled cell, real or put back, with the row as the method got it. */
record Guess(Table given, Fills fills, int row, int column) {
  double value() {
    return fills.table().value(row, column);
  }

  /** The method's own chance for the label that it chose. */
  double confidence() {
    return fills.probabilities(row, column)[(int) value()];
  }
}
