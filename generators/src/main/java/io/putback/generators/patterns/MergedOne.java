package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * One of two merged databases lacks a share q of the columns, and holds rate / q of the rows.
 * Wasito 2003, 5.3.4.1.
 */
public final class MergedOne implements MissingnessPattern {
  private static final Parameter<Double> SHARE =
      Parameter.number(
          "share",
          "the share of columns that one database lacks; by default 0.2, or twice the rate if that is more",
          0,
          1);

  @Override
  public String name() {
    return "merged-one";
  }

  @Override
  public String summary() {
    return "one block of holes, as when one of two merged databases lacks some columns";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters(SHARE, Merge.LAYOUT);
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    Scope scope = Scope.of(table, settings);
    if (scope.count() == 0) {
      return Cells.where(table, (row, column) -> false);
    }
    Merge merge = Merge.of(scope, settings, context.random());
    int width = scope.columns().length;
    double share = settings.find(SHARE).orElse(Math.max(0.2, 2 * scope.rate()));
    int count = (int) Math.max(1, Math.min(Math.round(share * width), width - 1));
    int[] lacking = Arrays.copyOfRange(merge.columns(), width - count, width);
    scope.require(
        new Scope(table, lacking, 0).room(),
        "the holes must fit in " + lacking.length + " of the " + width + " columns",
        lacking.length < width - 1 ? "lower the rate or raise 'share'" : "lower the rate");
    BitSet rows = Scope.set(Arrays.copyOf(merge.rows(), height(scope, merge.rows(), lacking)));
    BitSet columns = Scope.set(lacking);
    Cells cells =
        Cells.where(
            table,
            (row, column) -> rows.get(row) && columns.get(column) && !table.isMissing(row, column));
    for (int column : lacking) {
      if (cells.count(column) == table.column(column).knownCount()) {
        throw scope.impossible(
            "column '" + table.column(column).name() + "' would lose every known cell",
            "spare it or lower the rate");
      }
    }
    return cells;
  }

  /** The number of rows in the block that comes nearest to the rate. */
  private static int height(Scope scope, int[] rows, int[] lacking) {
    Table table = scope.table();
    long wanted = scope.count();
    long[] totals = new long[rows.length];
    int best = 1;
    for (int height = 1; height < rows.length; height++) {
      int row = rows[height - 1];
      totals[height] =
          totals[height - 1] + Arrays.stream(lacking).filter(j -> !table.isMissing(row, j)).count();
      best = Math.abs(totals[height] - wanted) < Math.abs(totals[best] - wanted) ? height : best;
    }
    // A row's worth of cells, or a twentieth of the holes if the table has holes of its own.
    long tolerance = Math.max(scope.columns().length, table.missingCount() > 0 ? wanted / 20 : 0);
    if (Math.abs(totals[best] - wanted) > tolerance) {
      throw scope.impossible(
          "whole blocks come no nearer than "
              + totals[best]
              + " cells to the "
              + wanted
              + " wanted",
          "change the rate or use another pattern");
    }
    return best;
  }
}
