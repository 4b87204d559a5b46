package io.putback.evaluation.metrics;

import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One column's deleted cells, as they were and as they were filled.
 *
 * @param truth the column before the deletion
 * @param filled the column after the filling
 * @param rows the deleted rows
 */
record DeletedCells(Column truth, Column filled, int[] rows) {
  static final Parameter<List<String>> COLUMNS =
      Parameter.list("columns", "score only these columns");
  static final Parameter<Boolean> DRAW =
      Parameter.flag("draw", "score a random draw instead of the best guess").withDefault("false");
  static final List<Parameter<?>> PARAMETERS = List.of(COLUMNS, DRAW);

  /** A figure for one cell. */
  @FunctionalInterface
  interface Term {
    double of(double truth, double fill);
  }

  /**
   * The numeric columns with a deleted cell. Dates are left out: seconds would swamp other units.
   */
  static List<DeletedCells> numbers(Trial trial, Settings settings, Context context) {
    return of(
        "numeric cell", column -> column.type() == ColumnType.NUMERIC, trial, settings, context);
  }

  /**
   * The columns of one kind that have a deleted cell.
   *
   * @throws OptionException if there is none, before the method is run
   */
  static List<DeletedCells> of(
      String kind, Predicate<Column> scored, Trial trial, Settings settings, Context context) {
    Table truth = trial.truth().table();
    int[] columns =
        columns(truth, settings)
            .filter(
                column -> scored.test(truth.column(column)) && trial.deleted().count(column) > 0)
            .toArray();
    if (columns.length == 0) {
      throw new OptionException("No " + kind + " was deleted.");
    }
    Table filled = settings.get(DRAW) ? drawn(trial, context) : trial.fills().table();
    List<DeletedCells> all = new ArrayList<>();
    for (int column : columns) {
      DeletedCells guesses =
          new DeletedCells(
              truth.column(column), filled.column(column), trial.deleted().rows(column));
      if (Arrays.stream(guesses.rows).anyMatch(guesses.filled::isMissing)) {
        throw new DataException("Column '" + guesses.truth.name() + "' was left with holes.");
      }
      all.add(guesses);
    }
    return all;
  }

  /** The positions of the columns to score. */
  static IntStream columns(Table table, Settings settings) {
    return settings.find(COLUMNS).orElse(table.names()).stream()
        .mapToInt(table::indexOf)
        .distinct()
        .filter(column -> table.column(column).type() != ColumnType.IGNORED);
  }

  private static Table drawn(Trial trial, Context context) {
    if (!trial.method().abilities().contains(Ability.DRAWS)) {
      throw new OptionException("The method has no draws.");
    }
    return trial.once(
        DRAW,
        Table.class,
        () -> trial.fitted().draw(trial.incomplete(), context.derive("draw")).table());
  }

  double sum(Term term) {
    double sum = 0;
    for (int row : rows) {
      sum += term.of(truth.value(row), filled.value(row));
    }
    return sum;
  }

  static double sum(List<DeletedCells> columns, Term term) {
    return columns.stream().mapToDouble(column -> column.sum(term)).sum();
  }

  /** The mean over the cells of all columns. */
  static double mean(List<DeletedCells> columns, Term term) {
    return sum(columns, term) / sum(columns, (truth, fill) -> 1);
  }

  static double squaredError(double truth, double fill) {
    return (fill - truth) * (fill - truth);
  }

  /** The mean of |fill − truth| / |truth| where the truth is not zero; NaN if it always is. */
  static double relativeError(List<DeletedCells> columns) {
    return sum(columns, (truth, fill) -> truth == 0 ? 0 : Math.abs((fill - truth) / truth))
        / sum(columns, (truth, fill) -> truth == 0 ? 0 : 1);
  }

  static OptionException allZero() {
    return new OptionException("Every deleted number is zero, so no error is relative to it.");
  }
}
