package io.putback.evaluation.estimate;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.PutBack;
import io.putback.api.Table;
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
  /** Fewer put-back cells than this say nothing worth stating. */
  static final int LEAST_CELLS = 5;

  private static final int MOST_POOLED = 20_000;

  private final List<PutBack> putBacks;
  private final Table schema;
  private final Standardised standardised;
  private final Partners partners;
  private final List<Optional<Difficulty>> columns;
  private final double[] pooledMisses;

  private ErrorModel(Table training, List<PutBack> putBacks, Context context) {
    this.putBacks = putBacks;
    schema = training.rows();
    standardised = Standardised.of(training);
    partners = new Partners(training, context.derive("partners"));
    List<Optional<Difficulty>> separate =
        context.map(
            training.columnCount(),
            j ->
                Optional.of(Answers.of(training, j, putBacks))
                    .filter(answers -> answers.size() >= LEAST_CELLS)
                    .map(
                        answers ->
                            Difficulty.flat(
                                answers, new Signs(standardised, partners, j, answers.guesses()))));
    double[] shared = Difficulty.shared(numeric(separate), MOST_POOLED);
    columns = context.map(separate.size(), j -> separate.get(j).map(flat -> flat.fitted(shared)));
    pooledMisses =
        numeric(columns).stream()
            .flatMapToDouble(column -> Arrays.stream(column.relativeMisses()))
            .map(Math::abs)
            .sorted()
            .toArray();
  }

  private static List<Difficulty> numeric(List<Optional<Difficulty>> columns) {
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
                        .map(Difficulty::answers)
                        .filter(answers -> !answers.column().hasLabels())
                        .map(Answers::loss)
                        .orElse(0.0))
            .toArray();
    double kept =
        1 - LearningGain.of(putBacks, given, fills.table().select(schema.names()), losses);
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

    Guess guess(int row) {
      return new Guess(given, fills, row, filledColumn);
    }
  }
}
