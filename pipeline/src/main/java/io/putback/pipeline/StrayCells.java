package io.putback.pipeline;

import io.putback.api.CellState;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.api.internal.Fingerprint;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Keeps one bad known cell, such as a zero typed for "not measured", from wrecking fills.
 *
 * <p>A cell is stray if it stands apart from its column, drives a fill of its row far outside
 * everything known, and nothing else in the row points that way. The row is then filled without it.
 * A cell that dwarfs its whole column is stray in any row. Neither is ever changed.
 *
 * @param schema the columns as the user knows them; tables here have them in this order
 * @param rowsAlone whether some rows can be filled without the others
 * @param setAside for each column, the ascending values that were not learned from
 */
record StrayCells(Table schema, List<Fences> fences, boolean rowsAlone, double[][] setAside) {
  /** A stray value with this share of its column's variance is worth a second fit without it. */
  private static final double INFLUENTIAL = 0.1;

  /** The other cells support a fill if they go this share of its way out of the column's body. */
  private static final double SUPPORT = 0.2;

  private static final int MOST_NAMED = 5;

  /** Learns where the columns' cells lie. A time, a unit or an angle is never stray. */
  static StrayCells of(Pipeline pipeline, Table schema, Table training, Context context) {
    return new StrayCells(
        schema,
        context.map(
            schema.columnCount(),
            j ->
                schema.column(j).hasLabels()
                        || schema.column(j).period() > 0
                        || pipeline.roles().columns().contains(schema.column(j).name())
                    ? Fences.NONE
                    : Fences.of(training.column(j))),
        pipeline.fillsRowsAlone(),
        new double[schema.columnCount()][0]);
  }

  /** Fits a method on a training table, without the cells that would mislead it. */
  static FittedPipeline fit(
      Pipeline pipeline, Method method, TrainingSchema schema, Table rows, Context context) {
    Table training = schema.prepare(rows);
    StrayCells strays = of(pipeline, schema.columns(), training, context);
    FittedImputer fitted = method.fit(hide(training, strays.byValue(training)), context);
    // A fit that has seen a suspect cell can recall it from the rest of its row.
    Cells found =
        strays.find(training, fitted, blind -> method.fit(blind, context.silent()), context);
    double[][] influential = new double[training.columnCount()][];
    Arrays.setAll(influential, j -> strays.influential(training, j, found.rows(j)));
    if (Arrays.stream(influential).anyMatch(values -> values.length > 0)) {
      StrayCells wider =
          new StrayCells(strays.schema, strays.fences, strays.rowsAlone, influential);
      Cells byValue = wider.byValue(training);
      wider.name(
          training,
          Cells.where(training, (row, j) -> found.contains(row, j) || byValue.contains(row, j)),
          true,
          context);
      return new FittedPipeline(
          schema, wider, Fingerprint.of(training), method.fit(hide(training, byValue), context));
    }
    strays.name(training, found, true, context);
    return new FittedPipeline(
        schema, strays, found.count() == 0 ? 0 : Fingerprint.of(training), fitted);
  }

  private double[] influential(Table training, int j, int[] rows) {
    Column column = training.column(j);
    double[] values =
        Arrays.stream(rows)
            .mapToDouble(column::value)
            .filter(y -> !fences.get(j).isImpossible(y))
            .toArray();
    if (values.length == 0) {
      return values;
    }
    double mean = column.mean();
    double squares = Arrays.stream(values).map(y -> (y - mean) * (y - mean)).sum();
    return squares > INFLUENTIAL * column.knownCount() * Math.pow(column.deviation(), 2)
        ? Arrays.stream(values).distinct().sorted().toArray()
        : new double[0];
  }

  /** The table without some cells; the very same object if there are none. */
  static Table hide(Table table, Cells cells) {
    return cells.count() == 0 ? table : table.without(cells);
  }

  /**
   * The user's table as the method saw it. A stray cell is a blank there, but no hole.
   *
   * @param strays by the schema's columns
   */
  Table blank(Table conformed, Cells strays) {
    Table seen = conformed;
    for (int j = 0; j < schema.columnCount(); j++) {
      if (strays.count(j) > 0) {
        Column column = conformed.column(schema.column(j).name());
        double[] values = column.values();
        CellState[] states =
            IntStream.range(0, values.length).mapToObj(column::state).toArray(CellState[]::new);
        for (int row : strays.rows(j)) {
          values[row] = Double.NaN;
          states[row] = CellState.SKIPPED;
        }
        double[] limits = IntStream.range(0, values.length).mapToDouble(column::limit).toArray();
        seen = seen.with(column.withValues(values).withStates(states, limits));
      }
    }
    return seen;
  }

  /** The cells that are stray whatever their rows hold. */
  Cells byValue(Table table) {
    int[][] rows = new int[table.columnCount()][];
    Arrays.setAll(rows, j -> setAside(table, j, isolated(table, j)));
    return Cells.of(rows);
  }

  private int[] setAside(Table table, int j, int[] isolated) {
    return isolated.length == 0
        ? isolated
        : Arrays.stream(isolated).filter(row -> isSetAside(j, table.value(row, j))).toArray();
  }

  private boolean isSetAside(int column, double value) {
    return fences.get(column).isImpossible(value)
        || Arrays.binarySearch(setAside[column], value) >= 0;
  }

  private int[] isolated(Table table, int j) {
    Fences own = fences.get(j);
    Column column = table.column(j);
    if (!own.mayIsolate(column)) {
      return new int[0];
    }
    IntStream.Builder rows = IntStream.builder();
    for (int row = 0; row < column.size(); row++) {
      if (own.isolates(column.value(row))) {
        rows.add(row);
      }
    }
    return rows.build().toArray();
  }

  /** All stray cells of a prepared table. Each row is judged by itself. */
  Cells find(Table table, FittedImputer imputer, Context context) {
    return find(table, imputer, blind -> imputer, context);
  }

  /** {@code judge} gives the imputer that fills the table without its suspect cells. */
  private Cells find(
      Table table, FittedImputer imputer, Function<Table, FittedImputer> judge, Context context) {
    BitSet candidates = new BitSet();
    int[][] aside = new int[table.columnCount()][];
    for (int j = 0; j < aside.length; j++) {
      int[] isolated = isolated(table, j);
      aside[j] = setAside(table, j, isolated);
      for (int row : isolated) {
        candidates.set(row);
      }
    }
    Cells always = Cells.of(aside);
    if (candidates.isEmpty()) {
      return always;
    }
    Table seen = hide(table, always);
    int[] rows =
        candidates.stream().filter(row -> hasHole(table, row) && standsAlone(seen, row)).toArray();
    if (rows.length == 0) {
      return always;
    }
    Table holes = table.rows(rows);
    Table with = fill(imputer, seen, rows, context);
    int[] far =
        IntStream.range(0, rows.length).filter(i -> farFills(holes, with, i).length > 0).toArray();
    if (far.length == 0) {
      return always;
    }
    int[] suspects = Arrays.stream(far).map(i -> rows[i]).toArray();
    BitSet suspected = new BitSet();
    Arrays.stream(suspects).forEach(suspected::set);
    Table blind = seen.without(isolatedIn(seen, suspected, always));
    Table without = fill(judge.apply(blind), blind, suspects, context);
    BitSet unsupported = new BitSet();
    for (int k = 0; k < far.length; k++) {
      for (int j : farFills(holes, with, far[k])) {
        double edge = fences.get(j).body().clamp(with.value(far[k], j));
        if ((without.value(k, j) - edge) / (with.value(far[k], j) - edge) < SUPPORT) {
          unsupported.set(rows[far[k]]);
        }
      }
    }
    return isolatedIn(table, unsupported, always);
  }

  private Table fill(FittedImputer imputer, Table table, int[] rows, Context context) {
    return rowsAlone
        ? imputer.fill(table.rows(rows), context.silent()).table()
        : imputer.fill(table, context.silent()).table().rows(rows);
  }

  /** The isolated cells of some rows, and some more cells. */
  private Cells isolatedIn(Table table, BitSet rows, Cells more) {
    return Cells.where(
        table,
        (row, j) ->
            more.contains(row, j)
                || (rows.get(row) && fences.get(j).isolates(table.value(row, j))));
  }

  private boolean hasHole(Table table, int row) {
    return IntStream.range(0, table.columnCount())
        .anyMatch(j -> table.isMissing(row, j) && !schema.column(j).hasLabels());
  }

  /** Two isolated cells bear each other out, as in the row of a giant firm; zeros do not. */
  private boolean standsAlone(Table table, int row) {
    double[] isolated =
        IntStream.range(0, table.columnCount())
            .filter(j -> fences.get(j).isolates(table.value(row, j)))
            .mapToDouble(j -> table.value(row, j))
            .toArray();
    return isolated.length == 1
        || (isolated.length > 1 && Arrays.stream(isolated).allMatch(y -> y == 0));
  }

  private int[] farFills(Table given, Table filled, int row) {
    return IntStream.range(0, given.columnCount())
        .filter(
            j ->
                given.column(j).state(row) == CellState.HOLE
                    && fences.get(j).isFar(filled.value(row, j)))
        .toArray();
  }

  /**
   * A method's own put-back, less the answers that a stray cell drove far out. Those fits are gone,
   * so the rows cannot be filled again as a real one would be.
   */
  PutBack screen(PutBack raw) {
    Table queries = raw.queries();
    Table filled = raw.fills().table();
    Fills.Builder fills = Fills.of(queries);
    for (int j = 0; j < queries.columnCount(); j++) {
      for (int row : queries.column(j).missingRows()) {
        Fences own = fences.get(j);
        if (!(own.isFar(filled.value(row, j))
            && own.body().holds(raw.truth().value(row, j))
            && standsAlone(queries, row))) {
          fills.copy(row, j, raw.fills(), row, j);
        }
      }
    }
    return new PutBack(raw.truth(), raw.asked(), queries, fills.build());
  }

  /** Warns of stray cells; by row only in the training table, as another may come in parts. */
  void name(Table table, Cells strays, boolean byRow, Context context) {
    for (int j = 0; j < table.columnCount(); j++) {
      Column column = table.column(j);
      Column named = schema.column(j);
      int[] rows = strays.rows(j);
      if (rows.length == 0) {
        continue;
      }
      String cells =
          Arrays.stream(rows)
              .mapToObj(
                  row -> text(named, column.value(row)) + (byRow ? " in row " + (row + 1) : ""))
              .distinct()
              .limit(MOST_NAMED)
              .collect(Collectors.joining(", "));
      context.warn(
          "Column '"
              + named.name()
              + "' has "
              + cells
              + (byRow && rows.length > MOST_NAMED
                  ? " and " + (rows.length - MOST_NAMED) + " more such cells"
                  : "")
              + ", far from its other values, which are mostly "
              + text(named, fences.get(j).body().low())
              + " to "
              + text(named, fences.get(j).body().high())
              + ". Such a cell is kept, but no fill of its row rests on it. If it means 'not measured', empty it.");
    }
  }

  private static String text(Column column, double value) {
    return Math.abs(value) >= 1e15 ? Double.toString(value) : column.text(value);
  }
}
