package io.putback.rules.keeping;

import io.putback.api.CellState;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.regression.LinearPredictor;
import io.putback.rules.binding.RowConstraint;
import io.putback.rules.recoding.CensoredColumn;
import io.putback.rules.recoding.CircularCoding;
import io.putback.rules.recoding.Recoding;
import io.putback.rules.recoding.RowDraft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A table's rows, each settled under the rules from a row of a method's fills. */
final class RuledRows {
  private final RulePlan plan;
  private final EncodedTable table;
  private final Fills raw;
  private final IntUnaryOperator rawRows;
  private final int[] places;
  private final Rounding[] roundings;
  private final int[] rawColumns;
  private final List<int[]> recodedColumns = new ArrayList<>();

  /** By position among the places, and then by row; empty for a column with no hole. */
  private final double[][] values;

  private final float[][] doubts;
  private final double[][][] chances;
  private final boolean[][] skipped;
  private final boolean[] forced;
  private final @Nullable RowConstraint[] broken;

  /** {@code rawRows} gives the row of the method's fills for each of the table's. */
  RuledRows(RulePlan plan, EncodedTable table, Fills raw, IntUnaryOperator rawRows) {
    this.plan = plan;
    this.table = table;
    this.raw = raw;
    this.rawRows = rawRows;
    Table own = table.own();
    BitSet involved = plan.involved();
    rawColumns = new int[own.columnCount()];
    for (int j = 0; j < rawColumns.length; j++) {
      involved.set(j, involved.get(j) || own.column(j).hasStates());
      rawColumns[j] = plan.columns().isReplaced(j) ? -1 : raw.table().indexOf(own.column(j).name());
    }
    for (Recoding recoding : plan.columns().recodings()) {
      recodedColumns.add(recoding.names().stream().mapToInt(raw.table()::indexOf).toArray());
    }
    places = involved.stream().toArray();
    roundings = Arrays.stream(places).mapToObj(plan::rounding).toArray(Rounding[]::new);
    int count = involved.get(0, own.columnCount()).cardinality();
    values = new double[count][];
    doubts = new float[count][];
    chances = new double[count][][];
    skipped = new boolean[count][];
    for (int i = 0; i < count; i++) {
      Column column = own.column(places[i]);
      int rows = column.missingCount() == 0 ? 0 : column.size();
      values[i] = new double[rows];
      doubts[i] = new float[rows];
      skipped[i] = new boolean[rows];
      chances[i] = new double[column.hasLabels() ? rows : 0][];
    }
    forced = new boolean[own.rowCount()];
    broken = new RowConstraint[own.rowCount()];
  }

  /** Settles every row. {@code lines} has the regression of each censored column. */
  RuledRows settle(RowKeeper keeper, List<LinearPredictor> lines, boolean draws, Context context) {
    RowBlocks.forEach(
        forced.length,
        context,
        (from, to, own) -> {
          RowDraft draft = new RowDraft(plan.width(), draws ? own.random() : null);
          for (int row = from; row < to; row++) {
            if (load(row, draft)) {
              decode(row, draft, lines);
              keeper.keep(draft, places, table.waived(row));
              store(row, draft);
            }
          }
        });
    return this;
  }

  private boolean load(int row, RowDraft draft) {
    boolean any = false;
    for (int i = 0; i < places.length; i++) {
      double cell = i < values.length ? table.own().value(row, places[i]) : Double.NaN;
      draft.load(places[i], cell, roundings[i].low(), roundings[i].high());
      any |= i < values.length && Double.isNaN(cell);
    }
    return any;
  }

  private void decode(int row, RowDraft draft, List<LinearPredictor> lines) {
    int rawRow = rawRows.applyAsInt(row);
    for (int i = 0; i < values.length; i++) {
      Column column = table.own().column(places[i]);
      if (column.state(row) == CellState.SKIPPED) {
        draft.skip(places[i]);
      } else if (rawColumns[places[i]] >= 0) {
        draft.take(places[i], raw, rawRow, rawColumns[places[i]]);
      }
    }
    for (int r = 0; r < recodedColumns.size(); r++) {
      plan.columns().recodings().get(r).decode(raw, rawRow, recodedColumns.get(r), draft);
    }
    for (int c = 0; c < lines.size(); c++) {
      CensoredColumn column = plan.columns().censored().get(c);
      if (table.own().column(column.place()).state(row).isCensored()) {
        column.fill(
            table.own(), row, j -> raw.table().value(rawRow, rawColumns[j]), lines.get(c), draft);
      }
    }
    for (int i = 0; i < values.length; i++) {
      Column column = table.own().column(places[i]);
      if (column.state(row).isCensored() && !column.hasLabels()) {
        confine(draft, i, column.state(row), column.limit(row));
      }
    }
  }

  /** A censored cell's limit overrules its column's bounds, where the two leave no room. */
  private void confine(RowDraft draft, int position, CellState state, double limit) {
    int place = places[position];
    Rounding rounding = roundings[position];
    draft.blank[place] = false;
    if (state == CellState.BELOW) {
      draft.high[place] = Math.min(draft.high[place], rounding.past(limit, -1));
      double least = rounding.low() >= 0 && limit > 0 ? rounding.past(0, 1) : rounding.low();
      draft.low[place] = Math.min(draft.high[place], least);
    } else {
      draft.low[place] = Math.max(draft.low[place], rounding.past(limit, 1));
      draft.high[place] = Math.max(draft.high[place], draft.low[place]);
    }
    if (plan.columns().censored().stream().noneMatch(column -> column.place() == place)
        && (draft.cells[place] > draft.high[place] || draft.cells[place] < draft.low[place])) {
      draft.force();
    }
  }

  private void store(int row, RowDraft draft) {
    for (Recoding recoding : plan.columns().recodings()) {
      if (recoding instanceof CircularCoding circle && draft.blank[circle.place()]) {
        // Rounding may reach a full turn.
        draft.cells[circle.place()] =
            CircularCoding.wrapped(draft.cells[circle.place()], circle.start(), circle.period());
      }
    }
    for (int i = 0; i < values.length; i++) {
      if (table.own().isMissing(row, places[i])) {
        values[i][row] = draft.cells[places[i]];
        doubts[i][row] = (float) draft.doubts[places[i]];
        skipped[i][row] = draft.skipped[places[i]];
        if (chances[i].length > 0) {
          chances[i][row] = draft.chances[places[i]];
        }
      }
    }
    forced[row] = draft.wasForced();
    for (RowConstraint constraint : plan.constraints()) {
      boolean filled = false;
      for (int place : constraint.places()) {
        filled |= place < rawColumns.length && table.own().isMissing(row, place);
      }
      if (filled
          && RowKeeper.isBroken(constraint, draft)
          && !table.waived(row).contains(constraint.rule())) {
        broken[row] = constraint;
      }
    }
  }

  /** Whether a rule had to push the method's fill, so that a draw should be made again. */
  boolean wasForced(int row) {
    return forced[row];
  }

  /** A constraint that the row's fills could not keep; null if they keep all. */
  @Nullable RowConstraint broken(int row) {
    return broken[row];
  }

  /** Fills the holes of one row of {@code target}, a table like this one, as one of these rows. */
  void write(int row, Table target, int[] targetColumns, int targetRow, Fills.Builder fills) {
    for (int j = 0, i = 0; j < rawColumns.length; j++) {
      boolean own = i < values.length && places[i] == j;
      int to = targetColumns[j];
      if (target.isMissing(targetRow, to)) {
        if (own && !keepsRank(i, row)) {
          write(i, row, targetRow, to, fills);
        } else {
          fills.copy(targetRow, to, raw, rawRows.applyAsInt(row), rawColumns[j]);
        }
      }
      i += own ? 1 : 0;
    }
  }

  /** A rank between two labels says how likely each is, so it stays if the rules agree with it. */
  private boolean keepsRank(int position, int row) {
    int place = places[position];
    return plan.schema().column(place).type() == ColumnType.ORDINAL
        && rawColumns[place] >= 0
        && Math.abs(
                raw.table().value(rawRows.applyAsInt(row), rawColumns[place])
                    - values[position][row])
            < 0.5;
  }

  private void write(int position, int row, int toRow, int to, Fills.Builder fills) {
    double value = values[position][row];
    double[] stated = chances[position].length > 0 ? chances[position][row] : new double[0];
    if (stated.length == table.own().column(places[position]).labels().size()
        && stated.length > 0
        && Vectors.largest(stated) == value) {
      fills.setProbabilities(toRow, to, stated);
    } else {
      fills.set(toRow, to, value);
      fills.setDoubt(toRow, to, doubts[position][row]);
    }
  }

  /** Whether a cell was left blank on purpose. */
  boolean isSkipped(int row, int place) {
    int position = Arrays.binarySearch(places, place);
    return position >= 0 && skipped[position].length > 0 && skipped[position][row];
  }
}
