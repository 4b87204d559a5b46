package io.putback.evaluation.draws;

import io.putback.api.Context;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.evaluation.residuals.CellErrorModel;
import io.putback.evaluation.residuals.CorrelationRatios;
import io.putback.evaluation.residuals.ErrorPredictors;
import io.putback.evaluation.residuals.FilledCell;
import io.putback.evaluation.residuals.PutBackCells;
import io.putback.evaluation.residuals.ZScores;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What put-backs teach about drawing each column of a table. */
final class DrawModel {
  private static final int MOST_POOLED = 20_000;

  private final Table training;
  private final List<Optional<ColumnDraws>> columns;

  /** For each put-back's queries, the held-out row behind each question. */
  private final IdentityHashMap<Table, int[]> sources = new IdentityHashMap<>();

  private int sourceCount;

  DrawModel(Table training, List<PutBack> putBacks, Context context) {
    this.training = training;
    putBacks.forEach(this::numberSources);
    ZScores standardised = ZScores.of(training);
    CorrelationRatios partners = new CorrelationRatios(training, context.derive("partners"));
    List<Optional<ColumnDraws>> separate =
        context.map(
            training.columnCount(),
            j -> {
              PutBackCells answers = PutBackCells.of(training, j, putBacks);
              if (answers.size() < PutBackCells.LEAST) {
                return Optional.empty();
              }
              BiasPredictors predictors =
                  new BiasPredictors(training, standardised, partners, j, answers.size());
              return Optional.of(
                  answers.column().hasLabels()
                      ? new LabelDraws(answers, predictors)
                      : NumberDraws.of(
                          answers,
                          predictors,
                          new ErrorPredictors(standardised, partners, j, answers.guesses())));
            });
    double[] shared =
        CellErrorModel.shared(
            separate.stream()
                .flatMap(Optional::stream)
                .flatMap(column -> column.difficulty().stream())
                .toList(),
            MOST_POOLED);
    columns =
        context.map(separate.size(), j -> separate.get(j).map(column -> column.sharing(shared)));
  }

  /** The questions about one row stand together. */
  private void numberSources(PutBack putBack) {
    int[] numbers = new int[putBack.truth().rowCount()];
    double[] before = new double[0];
    for (int row = 0; row < numbers.length; row++) {
      double[] cells = putBack.truth().row(row);
      sourceCount += Arrays.equals(cells, before) ? 0 : 1;
      numbers[row] = sourceCount - 1;
      before = cells;
    }
    sources.put(putBack.queries(), numbers);
  }

  /**
   * Each column's drawer for one completion. A held-out row has one weight in all columns, since
   * their fits rest on the same rows and so err together.
   */
  List<ColumnDraws.Drawer> drawers(Table table, Context context) {
    RandomGenerator random = context.random();
    double[] weights =
        DoubleStream.generate(() -> -StrictMath.log1p(-random.nextDouble()))
            .limit(sourceCount)
            .toArray();
    ToDoubleFunction<FilledCell> weight =
        guess -> weights[Objects.requireNonNull(sources.get(guess.given()))[guess.row()]];
    List<String> untaught =
        IntStream.range(0, columns.size())
            .filter(j -> columns.get(j).isEmpty() && table.column(j).missingCount() > 0)
            .mapToObj(j -> table.column(j).name())
            .toList();
    if (!untaught.isEmpty()) {
      context.warn(
          "Too few cells could be put back in "
              + (untaught.size() > 5
                  ? untaught.size() + " columns"
                  : "'" + String.join("', '", untaught) + "'")
              + ", so the draws there are known values picked at random.");
    }
    return context.map(
        columns.size(),
        j ->
            columns
                .get(j)
                .filter(column -> table.column(j).missingCount() > 0)
                .map(column -> column.drawer(weight))
                .orElseGet(
                    () ->
                        picking(
                            table.column(j).missingCount() > 0
                                ? training.column(j).knownValues()
                                : new double[0],
                            context.derive(j).random())));
  }

  /** The approximate Bayesian bootstrap (Rubin and Schenker 1986). */
  private static ColumnDraws.Drawer picking(double[] known, RandomGenerator resampling) {
    double[] pool =
        Arrays.stream(known).map(value -> known[resampling.nextInt(known.length)]).toArray();
    return (guess, random) -> pool[random.nextInt(pool.length)];
  }
}
