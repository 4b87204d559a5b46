package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A table seen as two databases, one above the other, each of which lacks some whole columns.
 *
 * @param scope the columns that take part
 * @param rows the rows in order: the first database has those before the split
 * @param columns the columns in order
 */
record Merge(Scope scope, int[] rows, int[] columns) {
  enum Layout {
    SHUFFLED,
    ORDERED
  }

  static final Parameter<Layout> LAYOUT =
      Parameter.choice(
              "layout", "random rows and columns, or blocks in the table's corners", Layout.class)
          .withDefault("shuffled");

  static Merge of(Scope scope, Settings settings, RandomGenerator random) {
    int[] rows = IntStream.range(0, scope.table().rowCount()).toArray();
    if (scope.columns().length < 2 || rows.length < 2) {
      throw scope.impossible(
          "two merged databases need two rows and two columns, one of them shared",
          "use another pattern");
    }
    return settings.get(LAYOUT) == Layout.ORDERED
        ? new Merge(scope, rows, scope.columns())
        : new Merge(scope, Scope.shuffled(rows, random), Scope.shuffled(scope.columns(), random));
  }

  int[] firstColumns(int count) {
    return Arrays.copyOf(columns, count);
  }

  int[] lastColumns(int count) {
    return Arrays.copyOfRange(columns, columns.length - count, columns.length);
  }

  /**
   * The holes when the databases lack these columns. They are split at the row that comes nearest
   * to the rate and, among those, nearest to {@code preferred}.
   */
  Cells cells(int[] firstLacks, int[] secondLacks, int preferred) {
    long[] totals = totals(firstLacks, secondLacks);
    long wanted = scope.count();
    // With blocks of one width the split hardly moves the count, so it must not chase it.
    long slack = firstLacks.length == secondLacks.length ? tolerance() : 0;
    int split = Math.min(Math.max(preferred, 1), rows.length - 1);
    if (Math.abs(totals[split] - wanted) > slack) {
      for (int other = 1; other < rows.length; other++) {
        split = Math.abs(totals[other] - wanted) < Math.abs(totals[split] - wanted) ? other : split;
      }
    }
    if (Math.abs(totals[split] - wanted) > tolerance()) {
      throw scope.impossible(
          "whole blocks come no nearer than "
              + totals[split]
              + " cells to the "
              + wanted
              + " wanted",
          "change the rate or use another pattern");
    }
    BitSet first = Scope.set(Arrays.copyOf(rows, split));
    BitSet above = Scope.set(firstLacks);
    BitSet below = Scope.set(secondLacks);
    Table table = scope.table();
    Cells cells =
        Cells.where(
            table,
            (row, column) ->
                (first.get(row) ? above : below).get(column) && !table.isMissing(row, column));
    for (int column : columns) {
      if (cells.count(column) == table.column(column).knownCount()) {
        throw scope.impossible(
            "column '" + table.column(column).name() + "' would lose every known cell",
            "spare it or lower the rate");
      }
    }
    return cells;
  }

  /** A row's worth of cells, or a twentieth of the holes if the table has holes of its own. */
  private long tolerance() {
    return Math.max(columns.length, scope.table().missingCount() > 0 ? scope.count() / 20 : 0);
  }

  /** The number of holes for each split. */
  private long[] totals(int[] firstLacks, int[] secondLacks) {
    long[] totals = new long[rows.length];
    totals[0] = new Scope(scope.table(), secondLacks, 0).known();
    int[] change = new int[rows.length];
    tally(firstLacks, 1, change);
    tally(secondLacks, -1, change);
    for (int split = 1; split < rows.length; split++) {
      totals[split] = totals[split - 1] + change[rows[split - 1]];
    }
    return totals;
  }

  private void tally(int[] lacking, int step, int[] byRow) {
    for (int column : lacking) {
      for (int row : scope.table().column(column).knownRows()) {
        byRow[row] += step;
      }
    }
  }
}
