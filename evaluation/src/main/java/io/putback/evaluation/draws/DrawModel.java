package io.putback.evaluation.draws;

import io.putback.api.Context;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.evaluation.residuals.CellErrorModel;
import io.putback.evaluation.residuals.CorrelationRatios;
import io.putback.evaluation.residuals.ErrorPredictors;
import io.putback.evaluation.residuals.PutBackCells;
import io.putback.evaluation.residuals.ZScores;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What put-backs teach about drawing each column of a table. The doubt about it is kept as some
 * Bayesian-bootstrap replicates, of which each completion takes a random normal combination.
 */
record DrawModel(List<ColumnDraws> columns) {
  private static final int MOST_POOLED = 20_000;
  private static final int REPLICATES = 64;

  static DrawModel learn(Table training, List<PutBack> putBacks, Context context) {
    ZScores standardised = ZScores.of(training);
    CorrelationRatios partners = new CorrelationRatios(training, context.derive("partners"));
    Function<PutBackCells, double[][]> weights =
        bootstrap(putBacks, context.derive("replicates").random());
    List<PutBackCells> answers =
        context.map(training.columnCount(), j -> PutBackCells.of(training, j, putBacks));
    IntFunction<BiasPredictors> predictors =
        j -> BiasPredictors.choose(training, standardised, partners, j, answers.get(j).size());
    List<Optional<NumberDraws.Corrected>> numbers =
        context.map(
            answers.size(),
            j ->
                Optional.of(answers.get(j))
                    .filter(
                        cells -> cells.size() >= PutBackCells.LEAST && !cells.column().hasLabels())
                    .map(
                        cells ->
                            NumberDraws.Corrected.of(
                                cells,
                                predictors.apply(j),
                                new ErrorPredictors(standardised, partners, j, cells.guesses()))));
    double[] shared =
        CellErrorModel.shared(
            numbers.stream()
                .flatMap(Optional::stream)
                .map(NumberDraws.Corrected::difficulty)
                .filter(difficulty -> difficulty.usualMiss() > 0)
                .toList(),
            MOST_POOLED);
    return new DrawModel(
        context.map(
            answers.size(),
            j -> {
              PutBackCells cells = answers.get(j);
              if (cells.size() < PutBackCells.LEAST) {
                return new ColumnDraws.AtRandom(
                    Arrays.stream(cells.column().knownValues()).sorted().toArray());
              }
              return cells.column().hasLabels()
                  ? LabelDraws.of(cells, predictors.apply(j), weights.apply(cells))
                  : NumberDraws.of(numbers.get(j).orElseThrow(), shared, weights.apply(cells));
            }));
  }

  /**
   * Gives each replicate's weights of a column's cells. A held-out row has one weight in all
   * columns, since their fits rest on the same rows and so err together.
   */
  private static Function<PutBackCells, double[][]> bootstrap(
      List<PutBack> putBacks, RandomGenerator random) {
    IdentityHashMap<Table, double[][]> byQueries = new IdentityHashMap<>();
    for (PutBack putBack : putBacks) {
      Table truth = putBack.truth();
      double[][] byRow = new double[truth.rowCount()][];
      for (int row = 0; row < byRow.length; row++) {
        // The questions about one row stand together.
        byRow[row] =
            row > 0 && Arrays.equals(truth.row(row), truth.row(row - 1))
                ? byRow[row - 1]
                : random.doubles(REPLICATES).map(uniform -> -StrictMath.log1p(-uniform)).toArray();
      }
      byQueries.put(putBack.queries(), byRow);
    }
    return cells ->
        Vectors.transpose(
            cells.guesses().stream()
                .map(guess -> Objects.requireNonNull(byQueries.get(guess.given()))[guess.row()])
                .toArray(double[][]::new));
  }

  /** Each column's drawer for one completion. */
  List<ColumnDraws.Drawer> drawers(Table table, Context context) {
    RandomGenerator random = context.random();
    double[] mix =
        DoubleStream.generate(() -> random.nextGaussian() / Math.sqrt(REPLICATES))
            .limit(REPLICATES)
            .toArray();
    List<String> untaught =
        IntStream.range(0, columns.size())
            .filter(
                j ->
                    columns.get(j) instanceof ColumnDraws.AtRandom
                        && table.column(j).missingCount() > 0)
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
    return IntStream.range(0, columns.size())
        .mapToObj(j -> columns.get(j).drawer(mix, context.derive(j).random()))
        .toList();
  }
}
