package io.putback.evaluation.residuals;

import io.putback.api.Fills;
import io.putback.api.Table;

/** One filled cell, real or put back, with the row as the method got it. */
public record FilledCell(Table given, Fills fills, int row, int column) {
  public double value() {
    return fills.table().value(row, column);
  }

  /** The method's own chance for the label that it chose. */
  public double confidence() {
    return fills.probabilities(row, column)[(int) value()];
  }
}
