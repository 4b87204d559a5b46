package io.putback.evaluation.estimate;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.evaluation.residuals.CellErrorModel;
import io.putback.evaluation.residuals.CorrelationRatios;
import io.putback.evaluation.residuals.ErrorPredictors;
import io.putback.evaluation.residuals.FilledCell;
import io.putback.evaluation.residuals.PutBackCells;
import io.putback.evaluation.residuals.ZScores;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What put-back cells teach about a method's errors: how the size of a miss, or the chance of a
 * wrong label, follows the signs that can be seen of a real fill.
 */
public final class ErrorModel {
  private static final int MOST_POOLED = 20_000;

  private final List<PutBack> putBacks;
  private final Table schema;
  private final ZScores standardised;
  private final CorrelationRatios partners;
  private final List<Optional<CellErrorModel>> columns;
  private final double[] pooledMisses;

  private ErrorModel(Table training, List<PutBack> putBacks, Context context) {
    this.putBacks = putBacks;
    schema = training.rows();
    standardised = ZScores.of(training);
    partners = new CorrelationRatios(training, context.derive("partners"));
    List<Optional<CellErrorModel>> separate =
        context.map(
            training.columnCount(),
            j ->
                Optional.of(PutBackCells.of(training, j, putBacks))
                    .filter(answers -> answers.size() >= PutBackCells.LEAST)
                    .map(
                        answers ->
                            CellErrorModel.flat(
                                answers,
                                new ErrorPredictors(
                                    standardised, partners, j, answers.guesses()))));
    double[] shared = CellErrorModel.shared(numeric(separate), MOST_POOLED);
    columns = context.map(separate.size(), j -> separate.get(j).map(flat -> flat.fitted(shared)));
    pooledMisses =
        numeric(columns).stream()
            .flatMapToDouble(column -> Arrays.stream(column.relativeMisses()))
            .map(Math::abs)
            .sorted()
            .toArray();
  }

  private static List<CellErrorModel> numeric(List<Optional<CellErrorModel>> columns) {
    return columns.stream()
        .flatMap(Optional::stream)
        .filter(column -> !column.answers().column().hasLabels() && column.usualMiss() > 0)
        .toList();
  }

  /** Learns from put-backs that have the training table's columns, in its order. */
  public static ErrorModel learn(Table training, List<PutBack> putBacks, Context context) {
    return new ErrorModel(training, putBacks, context);
  }

  /** Judges the fills of a table that has the training table's columns, with its labels first. */
  public ErrorEstimate estimate(Table table, Fills fills, Context context) {
    Table given = table.select(schema.names());
    double[] losses =
        columns.stream()
            .mapToDouble(
                column ->
                    column
                        .map(CellErrorModel::answers)
                        .filter(answers -> !answers.column().hasLabels())
                        .map(PutBackCells::loss)
                        .orElse(0.0))
            .toArray();
    double kept =
        1 - LearningCurve.of(putBacks, given, fills.table().select(schema.names()), losses);
    List<Optional<ColumnEstimate>> estimates =
        context.map(
            columns.size(),
            j ->
                columns
                    .get(j)
                    .filter(difficulty -> given.column(j).missingCount() > 0)
                    .map(
                        difficulty ->
                            new ColumnEstimate(
                                difficulty,
                                new Holes(given, j, fills, table.indexOf(schema.column(j).name())),
                                partners,
                                standardised,
                                pooledMisses,
                                kept)));
    Map<String, ColumnEstimate> byName = new HashMap<>();
    for (int j = 0; j < estimates.size(); j++) {
      String name = schema.column(j).name();
      estimates.get(j).ifPresent(estimate -> byName.put(name, estimate));
    }
    return new ErrorEstimate(byName);
  }

  /**
   * One column's real holes; {@code filledColumn} is its place in the fills, which may have other
   * columns too.
   */
  record Holes(Table given, int column, Fills fills, int filledColumn) {
    boolean has(int row) {
      return given.isMissing(row, column);
    }

    FilledCell guess(int row) {
      return new FilledCell(given, fills, row, filledColumn);
    }
  }
}
