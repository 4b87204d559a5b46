package io.putback.evaluation.residuals;

import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.stream.IntStream;

/** One filled cell, real or put back, with the row as the method got it. */
public record FilledCell(Table given, Fills fills, int row, int column) {
  public double value() {
    return fills.table().value(row, column);
  }

  /** Whether the method got no known cell of the row. */
  public boolean hasEmptyRow() {
    return IntStream.range(0, given.columnCount()).allMatch(j -> given.isMissing(row, j));
  }

  /** The method's own chance for the label that it chose. */
  public double confidence() {
    return fills.probabilities(row, column)[(int) value()];
  }
}
