package io.putback.methods.auto;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * Finds columns that are linear functions of others, exactly or nearly: totals, unit conversions,
 * shares of a whole. Partial correlations in a first fill suggest the partners; a relation counts
 * only if it holds on rows in which all of its cells are known.
 */
final class RelationSearch {
  private static final int MOST_COLUMNS = 500;
  private static final int MOST_PARTNERS = 40;
  private static final int MOST_ROWS = 4000;

  /** Known rows beyond those that any relation would fit. */
  private static final int SPARE_ROWS = 6;

  /** The largest residual variance, as a share of the column's. */
  private static final double TIGHT = 1e-3;

  /** Below this share of a variance there is only rounding error. */
  private static final double ROUNDING = 1e-13;

  /** The squared t-statistic that keeps a partner. */
  private static final double EVIDENCE = 16;

  private final Table training;
  private final int[] numeric;

  private RelationSearch(Table training) {
    this.training = training;
    numeric =
        IntStream.range(0, training.columnCount())
            .filter(j -> !training.column(j).hasLabels() && training.column(j).deviation() > 0)
            .toArray();
  }

  /** The relations, tightest first. {@code filled} is a fill of the training table. */
  static List<Relation> in(Table training, Table filled, Context context) {
    RelationSearch search = new RelationSearch(training);
    int count = search.numeric.length;
    if (count < 2 || count > MOST_COLUMNS) {
      return List.of();
    }
    Table sample = filled.sample(MOST_ROWS, context.random());
    DMatrixRMaj precision =
        correlations(
            standardised(sample, search.numeric, IntStream.range(0, sample.rowCount()).toArray()));
    IntStream.range(0, count)
        .forEach(i -> precision.add(i, i, count < sample.rowCount() / 2 ? 1e-4 : 0.1));
    if (!CommonOps_DDRM.invert(precision)) {
      return List.of();
    }
    Map<String, Relation> distinct = new LinkedHashMap<>();
    context.map(count, i -> search.explain(search.ranked(i, precision))).stream()
        .flatMap(Optional::stream)
        .sorted(Comparator.comparingDouble(Relation::variance))
        .forEach(
            relation ->
                distinct.putIfAbsent(
                    Arrays.toString(Arrays.stream(relation.columns()).sorted().toArray()),
                    relation));
    return List.copyOf(distinct.values());
  }

  /** A column and then its likeliest partners, as many as leave enough rows that know them all. */
  private int[] ranked(int target, DMatrixRMaj precision) {
    List<Integer> chosen = new ArrayList<>(List.of(numeric[target]));
    int[] rows = training.column(numeric[target]).knownRows();
    List<Integer> order =
        IntStream.range(0, numeric.length)
            .filter(i -> i != target)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    i -> -Math.abs(precision.get(target, i)) / Math.sqrt(precision.get(i, i))))
            .limit(MOST_PARTNERS)
            .toList();
    for (int i : order) {
      int[] left = known(rows, numeric[i]);
      if (left.length > chosen.size() + SPARE_ROWS) {
        chosen.add(numeric[i]);
        rows = left;
      }
    }
    return chosen.stream().mapToInt(Integer::intValue).toArray();
  }

  private int[] known(int[] rows, int... columns) {
    int[] left = rows;
    for (int j : columns) {
      left = Arrays.stream(left).filter(row -> !training.isMissing(row, j)).toArray();
    }
    return left;
  }

  private int[] known(int[] columns) {
    return known(training.column(columns[0]).knownRows(), columns);
  }

  /** The relation that gives the first column from some of the others, if there is one. */
  private Optional<Relation> explain(int[] candidates) {
    int[] rows = known(candidates);
    rows = Arrays.copyOf(rows, Math.min(rows.length, MOST_ROWS));
    if (candidates.length < 2 || !(training.column(candidates[0]).rows(rows).deviation() > 0)) {
      return Optional.empty();
    }
    Stepwise stepwise =
        new Stepwise(correlations(standardised(training, candidates, rows)), ROUNDING);
    stepwise.addAll();
    double variance =
        Math.max(stepwise.unexplained(), ROUNDING) / (rows.length - candidates.length);
    if (variance * rows.length > 10 * TIGHT) {
      return Optional.empty();
    }
    stepwise.dropWeakerThan(EVIDENCE * variance);
    int[] support =
        IntStream.range(0, candidates.length)
            .filter(i -> i == 0 || stepwise.has(i))
            .map(i -> candidates[i])
            .toArray();
    return support.length < 2 ? Optional.empty() : fit(support);
  }

  /** Least squares on every row that knows the columns. */
  private Optional<Relation> fit(int[] support) {
    int[] rows = known(support);
    List<Column> seen =
        Arrays.stream(support).mapToObj(j -> training.column(j).rows(rows)).toList();
    if (rows.length <= support.length
        || seen.stream().anyMatch(column -> column.deviation() == 0)) {
      return Optional.empty();
    }

    DMatrixRMaj scores = standardised(training, support, rows);
    DMatrixRMaj target = CommonOps_DDRM.extract(scores, 0, rows.length, 0, 1);
    DMatrixRMaj partners = CommonOps_DDRM.extract(scores, 0, rows.length, 1, support.length);
    DMatrixRMaj slopes = new DMatrixRMaj(support.length - 1, 1);
    var solver = LinearSolverFactory_DDRM.leastSquares(rows.length, support.length - 1);
    if (!solver.setA(partners.copy())) {
      return Optional.empty();
    }
    solver.solve(target.copy(), slopes);
    // QR reports success on partners that are collinear but for rounding.
    if (!(CommonOps_DDRM.elementMaxAbs(slopes) < 1e8)) {
      return Optional.empty();
    }
    CommonOps_DDRM.multAdd(-1, partners, slopes, target);
    double variance = CommonOps_DDRM.dot(target, target) / (rows.length - support.length);
    Relation relation =
        new Relation(
            support,
            IntStream.range(0, support.length)
                .mapToDouble(i -> (i == 0 ? -1 : slopes.get(i - 1)) / seen.get(i).deviation())
                .toArray(),
            seen.stream().mapToDouble(Column::mean).toArray(),
            variance < ROUNDING * ROUNDING ? 0 : variance);
    return variance <= TIGHT && !restsOnFewRows(scores) ? Optional.of(relation) : Optional.empty();
  }

  /** Two columns that are nearly always zero fit a line through their one large row, by chance. */
  private static boolean restsOnFewRows(DMatrixRMaj scores) {
    double[] squares =
        IntStream.range(0, scores.numRows)
            .mapToDouble(row -> Math.pow(scores.get(row, 0), 2))
            .sorted()
            .toArray();
    double rest = Arrays.stream(squares, 0, squares.length - (scores.numCols - 1)).sum();
    return rest < 1.5 * (scores.numCols - 1)
        && squares[squares.length - 1] > squares.length / (2.0 * scores.numCols);
  }

  private static DMatrixRMaj standardised(Table table, int[] columns, int[] rows) {
    DMatrixRMaj scores = new DMatrixRMaj(rows.length, columns.length);
    for (int i = 0; i < columns.length; i++) {
      Column column = table.column(columns[i]).rows(rows);
      double mean = column.mean();
      double deviation = column.deviation();
      for (int row = 0; row < rows.length && deviation > 0; row++) {
        scores.set(row, i, column.isMissing(row) ? 0 : (column.value(row) - mean) / deviation);
      }
    }
    return scores;
  }

  private static DMatrixRMaj correlations(DMatrixRMaj scores) {
    DMatrixRMaj products = new DMatrixRMaj(scores.numCols, scores.numCols);
    CommonOps_DDRM.multInner(scores, products);
    CommonOps_DDRM.divide(products, scores.numRows);
    return products;
  }
}
