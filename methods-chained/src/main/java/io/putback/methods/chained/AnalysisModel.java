package io.putback.methods.chained;

import io.putback.analysis.formula.Design;
import io.putback.analysis.formula.Formula;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The model that the user will fit, with its columns by position.
 *
 * @param response the column on the left, or the time of a survival model
 * @param event the column of events, or -1
 * @param covariates for each column, whether a term holds it
 * @param terms the design without its intercept, as functions of a row
 */
record AnalysisModel(
    int response,
    int event,
    boolean[] covariates,
    List<ToDoubleFunction<double[]>> terms,
    Optional<ResponseScale> scale) {
  private static final int MOST_RANKS = 7;
  private static final int ROWS_PER_RANK = 10;

  /**
   * Settles a formula on a table.
   *
   * @throws DataException if it cannot be
   */
  static AnalysisModel of(Formula formula, Table training) {
    Table table =
        Table.of(
            training.columns().stream().map(column -> ranksAsLabels(column, formula)).toList());
    Design design = new Design(formula, List.of(table));
    design.columns(table);
    List<String> left = formula.outcomeColumns();
    boolean[] covariates = new boolean[table.columnCount()];
    design.used().stream()
        .filter(name -> !left.contains(name))
        .forEach(name -> covariates[table.indexOf(name)] = true);
    Column response = table.column(left.get(0));
    Optional<ResponseScale> scale = Optional.empty();
    if (formula.functions().containsKey(formula.response())) {
      Design.Factor function = design.factors(formula.response()).get(0);
      function.values(table);
      ToDoubleFunction<double[]> ofRow = function.in(Table.of(response));
      DoubleUnaryOperator ofValue = value -> ofRow.applyAsDouble(new double[] {value});
      scale = Optional.of(new ResponseScale(response, function.name(), ofValue));
    }
    return new AnalysisModel(
        table.indexOf(response.name()),
        formula.event().map(table::indexOf).orElse(-1),
        covariates,
        design.in(table).stream().skip(1).toList(),
        scale);
  }

  /**
   * An ordinal reaches a method as ranks, but a model gives each of its labels an effect. Such
   * effects hold a linear one, so they do no harm where the ranks are really counts.
   */
  private static Column ranksAsLabels(Column column, Formula formula) {
    if (column.hasLabels()
        || !formula.namedColumns().contains(column.name())
        || formula.outcomeColumns().contains(column.name())
        || formula.functions().keySet().stream()
            .anyMatch(function -> formula.columns(function).contains(column.name()))) {
      return column;
    }
    Marginal marginal = new Marginal(column);
    double[] levels = marginal.levels();
    boolean ranks =
        levels.length > 2
            && levels.length <= MOST_RANKS
            && IntStream.range(0, levels.length)
                .allMatch(rank -> levels[rank] == rank && marginal.count(rank) >= ROWS_PER_RANK);
    return ranks
        ? Column.of(
            column.name(),
            ColumnType.CATEGORICAL,
            Arrays.stream(levels).mapToObj(Double::toString).toList(),
            column.values())
        : column;
  }

  boolean isOutcome(int column) {
    return column == response || column == event;
  }

  /** A table as the chain sees it, with the response on the formula's scale. */
  Table scaled(Table table) {
    Column column = table.column(response);
    return scale
        .map(own -> Arrays.stream(column.values()).map(own::forward).toArray())
        .map(values -> table.with(Column.numeric(column.name(), values)))
        .orElse(table);
  }

  /** A value of the chain as the table holds it. */
  double unscaled(int column, double value) {
    return column == response && scale.isPresent() ? scale.get().back(value) : value;
  }
}
