package io.putback.methods.auto;

import io.putback.api.DataException;
import io.putback.api.Fills;
import io.putback.api.OptionException;
import org.jspecify.annotations.Nullable;

/** What one member made of a table: its fills, or why it has none. */
record MemberFills(@Nullable Fills fills, String failure) {
  static MemberFills failed(Throwable cause) {
    boolean worded = cause instanceof DataException || cause instanceof OptionException;
    return new MemberFills(null, worded ? String.valueOf(cause.getMessage()) : cause.toString());
  }

  /** Its number, or its probabilities; empty if it left the cell. */
  double[] at(int row, int column) {
    if (fills == null || fills.table().isMissing(row, column)) {
      return new double[0];
    }
    return fills.table().column(column).hasLabels()
        ? fills.probabilities(row, column)
        : new double[] {fills.table().value(row, column)};
  }
}
