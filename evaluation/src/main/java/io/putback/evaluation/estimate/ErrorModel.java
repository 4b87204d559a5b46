package io.putback.evaluation.estimate;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.evaluation.residuals.CellErrorModel;
import io.putback.evaluation.residuals.CorrelationRatios;
import io.putback.evaluation.residuals.ErrorPredictors;
import io.putback.evaluation.residuals.Loss;
import io.putback.evaluation.residuals.PutBackCells;
import io.putback.evaluation.residuals.ZScores;
import io.putback.kernels.folds.DuplicateRows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What put-back cells teach about a method's errors: how the size of a miss, or the chance of a
 * wrong label, follows the signs that can be seen of a real fill. It holds no row of the table.
 *
 * @param names the training table's columns
 * @param columns by name, those with enough put-back cells and more than one known value
 * @param pooledMisses quantiles of all numeric columns' misses, each over the size expected of it
 * @param kept the share of the put-back loss that the real fit, with all its rows, still has
 */
record ErrorModel(
    List<String> names,
    Map<String, ColumnCalibration> columns,
    double[] pooledMisses,
    double kept) {
  private static final int MOST_POOLED = 20_000;
  private static final int QUANTILES = 1000;

  /** In a longer table the holes are so many that copies among them hardly widen a range. */
  private static final int MOST_ROWS_FOR_COPIES = 20_000;

  /**
   * Learns from put-backs that have the training table's columns, in its order.
   *
   * @param fitted the real fit
   */
  static ErrorModel learn(
      Table whole, List<PutBack> putBacks, FittedImputer fitted, Context context) {
    Table training =
        whole.rowCount() > MOST_ROWS_FOR_COPIES
            ? whole
            : whole.rows(DuplicateRows.of(whole).withoutRepeats());
    ZScores scores = ZScores.of(training);
    CorrelationRatios partners = new CorrelationRatios(training, context.derive("partners"));
    List<Optional<CellErrorModel>> separate =
        context.map(
            training.columnCount(),
            j ->
                Optional.of(PutBackCells.of(training, j, putBacks))
                    .filter(
                        cells ->
                            cells.size() >= PutBackCells.LEAST && !Loss.isConstant(cells.column()))
                    .map(
                        cells ->
                            CellErrorModel.flat(
                                cells, new ErrorPredictors(scores, partners, j, cells.guesses()))));
    double[] shared = CellErrorModel.shared(numeric(separate), MOST_POOLED);
    List<Optional<CellErrorModel>> models =
        context.map(separate.size(), j -> separate.get(j).map(flat -> flat.fitted(shared)));
    int[] axes = KnownRegion.axes(training);
    List<Optional<ColumnCalibration>> calibrations =
        context.map(
            models.size(),
            j ->
                models
                    .get(j)
                    .map(model -> ColumnCalibration.of(model, KnownRegion.of(training, j, axes))));
    double[] losses = new double[models.size()];
    numeric(models).forEach(model -> losses[model.signs().column()] = model.answers().loss());
    return new ErrorModel(
        training.names(),
        byName(training.names(), calibrations),
        pooledMisses(numeric(models)),
        1
            - LearningCurve.of(
                putBacks,
                LearningCurve.heldOut(putBacks, training.rowCount()),
                rows -> fitted.fill(rows, context.silent()).table(),
                losses));
  }

  private static List<CellErrorModel> numeric(List<Optional<CellErrorModel>> columns) {
    return columns.stream()
        .flatMap(Optional::stream)
        .filter(column -> !column.answers().column().hasLabels() && column.usualMiss() > 0)
        .toList();
  }

  private static double[] pooledMisses(List<CellErrorModel> models) {
    double[] all =
        models.stream()
            .flatMapToDouble(model -> Arrays.stream(model.relativeMisses()))
            .map(Math::abs)
            .sorted()
            .toArray();
    int count = Math.min(QUANTILES, all.length);
    return IntStream.range(0, count)
        .mapToDouble(i -> all[(int) ((i + 0.5) * all.length / count)])
        .toArray();
  }

  private static <T> Map<String, T> byName(List<String> names, List<Optional<T>> values) {
    Map<String, T> byName = new TreeMap<>();
    for (int j = 0; j < names.size(); j++) {
      String name = names.get(j);
      values.get(j).ifPresent(value -> byName.put(name, value));
    }
    return byName;
  }

  /** Judges the fills of a table that has the training table's columns, with its labels first. */
  ErrorEstimate estimate(Table table, Fills fills, Context context) {
    Table given = table.select(names);
    IntPredicate original =
        given.rowCount() > MOST_ROWS_FOR_COPIES ? row -> true : isFirst(DuplicateRows.of(given));
    List<Optional<ColumnEstimate>> estimates =
        context.map(
            names.size(),
            j -> {
              RealHoles holes = holes(given, fills, j);
              return Optional.ofNullable(columns.get(names.get(j)))
                  .filter(column -> holes.rows().length > 0)
                  .map(column -> new ColumnEstimate(column, holes, original, pooledMisses, kept));
            });
    return new ErrorEstimate(byName(names, estimates));
  }

  private static IntPredicate isFirst(DuplicateRows copies) {
    BitSet first = new BitSet();
    Arrays.stream(copies.withoutRepeats()).forEach(first::set);
    return first::get;
  }

  /** The columns whose holes lie in emptier rows than this model was asked about. */
  Set<String> emptierIn(Table table, Fills fills) {
    Table given = table.select(names);
    Set<String> emptier = new TreeSet<>();
    columns.forEach(
        (name, column) -> {
          List<double[]> real =
              holes(given, fills, given.indexOf(name)).sample().stream()
                  .map(column.scale().signs()::of)
                  .toList();
          if (!real.isEmpty() && column.isFullerThan(real)) {
            emptier.add(name);
          }
        });
    return emptier;
  }

  private RealHoles holes(Table given, Fills fills, int column) {
    return new RealHoles(given, column, fills, fills.table().indexOf(names.get(column)));
  }
}
