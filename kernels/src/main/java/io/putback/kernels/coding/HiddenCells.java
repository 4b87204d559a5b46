package io.putback.kernels.coding;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.kernels.folds.DuplicateRows;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Known cells, hidden so that a method can choose a setting by how well it puts them back.
 *
 * @param truth the table before hiding
 * @param cells the hidden cells
 * @param table the table with those cells as holes: all that a candidate may see
 */
public record HiddenCells(Table truth, Cells cells, Table table) {
  /**
   * Hides a share of each column's known cells, in a sample of at most {@code mostRows} rows.
   * Copies of a row lose the same cells.
   */
  public static HiddenCells of(Table training, double share, int mostRows, Context context) {
    RandomGenerator random = context.random();
    Table sample = keepColumnsKnown(training, training.sample(mostRows, random));
    Cells cells = DuplicateRows.of(sample).together(Cells.sampleKnown(sample, share, random));
    return new HiddenCells(sample, cells, sample.without(cells));
  }

  /** A sparse column may have no known cell in a sample; it then borrows one. */
  private static Table keepColumnsKnown(Table training, Table sample) {
    Table mended = sample;
    for (Column column : sample.columns()) {
      double[] known =
          column.knownCount() == 0 ? training.column(column.name()).knownValues() : new double[0];
      if (known.length > 0) {
        double[] values = column.values();
        values[0] = known[0];
        mended = mended.with(column.withValues(values));
      }
    }
    return mended;
  }

  /**
   * The mean loss of fills of {@link #table} over the hidden cells: the squared error over the
   * column's variance for a number, and the Brier score over that of the label shares for a label.
   * The mean or mode scores about 1, and so does a cell left unfilled. It is 0 if nothing could be
   * hidden.
   */
  public double loss(Fills fills) {
    double total = 0;
    for (int j = 0; j < truth.columnCount(); j++) {
      Column column = truth.column(j);
      double baseline = baseline(column);
      for (int row : baseline > 0 ? cells.rows(j) : new int[0]) {
        total += fills.table().isMissing(row, j) ? 1 : squaredError(fills, row, j) / baseline;
      }
    }
    return total / Math.max(1, cells.count());
  }

  /** The mean squared error of a column's mean, or the Brier score of its label shares. */
  public static double baseline(Column column) {
    return column.hasLabels() ? Chances.variance(column.shares()) : Math.pow(column.deviation(), 2);
  }

  private double squaredError(Fills fills, int row, int column) {
    if (!truth.column(column).hasLabels()) {
      return Math.pow(fills.table().value(row, column) - truth.value(row, column), 2);
    }
    double[] errors = fills.probabilities(row, column);
    errors[(int) truth.value(row, column)] -= 1;
    return Arrays.stream(errors).map(error -> error * error).sum();
  }
}
