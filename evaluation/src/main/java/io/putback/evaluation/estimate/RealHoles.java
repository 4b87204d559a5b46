package io.putback.evaluation.estimate;

import io.putback.api.CellState;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.evaluation.residuals.FilledCell;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One column's real fills. A blank that was left, or that is no hole, is not among them.
 *
 * @param given the table as the method got it, with the training table's columns
 * @param filledColumn the column's place in the fills, which may have other columns too
 */
record RealHoles(Table given, int column, Fills fills, int filledColumn) {
  private static final int MOST_SAMPLED = 4000;

  boolean has(int row) {
    return given.column(column).state(row) == CellState.HOLE
        && !fills.table().isMissing(row, filledColumn);
  }

  int[] rows() {
    return Arrays.stream(given.column(column).missingRows()).filter(this::has).toArray();
  }

  FilledCell cell(int row) {
    return new FilledCell(given, fills, row, filledColumn);
  }

  /** Enough of them, evenly spaced, to tell what they are like. */
  List<FilledCell> sample() {
    int[] rows = rows();
    int stride = rows.length / MOST_SAMPLED + 1;
    return IntStream.iterate(0, i -> i < rows.length, i -> i + stride)
        .mapToObj(i -> cell(rows[i]))
        .toList();
  }
}
