package io.putback.analysis.profile;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.numerics.SymmetricEigen;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;

/**
 * Computes a {@link Structure}. With holes, each product of two columns and each distance of two
 * rows is a mean over the cells that both have. It costs rows × columns × (rows + columns).
 */
final class Structures {
  private static final int MOST_ROWS = 1000;
  private static final int MOST_COLUMNS = 200;
  private static final int PARTS = 5;

  private Structures() {}

  static Optional<Structure> of(Table table, Context context) {
    Table sample = table.sample(MOST_ROWS, context.random());
    List<Column> columns =
        sample.columns().stream()
            .filter(
                column ->
                    column.type() == ColumnType.NUMERIC
                        && column.deviation() > 0
                        && Double.isFinite(column.deviation()))
            .sorted(Comparator.comparingInt(Column::missingCount))
            .limit(MOST_COLUMNS)
            .toList();
    if (columns.size() < 2 || sample.rowCount() < 3) {
      return Optional.empty();
    }
    double[][] standard = columns.stream().map(Structures::standardised).toArray(double[][]::new);
    double largest =
        columns.stream()
            .flatMapToDouble(column -> Arrays.stream(column.knownValues()))
            .map(Math::abs)
            .max()
            .orElseThrow();
    double[][] raw =
        columns.stream()
            .map(column -> Arrays.stream(column.values()).map(value -> value / largest).toArray())
            .toArray(double[][]::new);
    double[][] rows =
        Arrays.stream(Vectors.transpose(standard))
            .filter(row -> Arrays.stream(row).filter(Double::isNaN).count() * 4 <= row.length)
            .toArray(double[][]::new);
    return Optional.of(
        new Structure(
            shares(standard),
            shares(raw),
            rows.length < 2 * PARTS ? List.of() : clusters(rows),
            sample.rowCount(),
            columns.size()));
  }

  static double[] standardised(Column column) {
    double mean = column.mean();
    double deviation = column.deviation();
    return Arrays.stream(column.values()).map(value -> (value - mean) / deviation).toArray();
  }

  private static List<Double> shares(double[][] columns) {
    double[][] products = new double[columns.length][columns.length];
    double trace = 0;
    for (int a = 0; a < columns.length; a++) {
      for (int b = 0; b <= a; b++) {
        products[a][b] = meanOfKnown(columns[a], columns[b], (x, y) -> x * y);
        products[b][a] = products[a][b];
      }
      trace += products[a][a];
    }
    List<Double> greatest =
        Arrays.stream(SymmetricEigen.of(products).orElseThrow().values())
            .mapToObj(value -> Math.max(0, value))
            .limit(PARTS)
            .toList();
    // Products over different rows need not fit together, and could explain more than everything.
    double total = Math.max(trace, greatest.stream().mapToDouble(Double::doubleValue).sum());
    return greatest.stream().map(value -> value / total).toList();
  }

  /** Grows Prim's spanning tree, and cuts its longest links. */
  private static List<Integer> clusters(double[][] rows) {
    double[] link = new double[rows.length];
    Arrays.fill(link, Double.POSITIVE_INFINITY);
    int[] parent = new int[rows.length];
    Set<Integer> joined = new LinkedHashSet<>(List.of(0));
    for (int newest = 0; joined.size() < rows.length; joined.add(newest)) {
      int nearest = -1;
      for (int row = 0; row < rows.length; row++) {
        if (!joined.contains(row)) {
          double distance = meanOfKnown(rows[row], rows[newest], (x, y) -> (x - y) * (x - y));
          if (distance < link[row]) {
            link[row] = distance;
            parent[row] = newest;
          }
          nearest = nearest < 0 || link[row] < link[nearest] ? row : nearest;
        }
      }
      newest = nearest;
    }
    // Equal rows stay together, even if that leaves fewer clusters.
    List<Integer> roots =
        joined.stream()
            .filter(row -> link[row] > 0)
            .sorted(Comparator.comparingDouble(row -> -link[row]))
            .limit(PARTS)
            .toList();
    int[] cluster = new int[rows.length];
    int[] sizes = new int[roots.size()];
    for (int row : joined) {
      cluster[row] = roots.contains(row) ? roots.indexOf(row) : cluster[parent[row]];
      sizes[cluster[row]]++;
    }
    return Arrays.stream(sizes).boxed().sorted(Comparator.reverseOrder()).toList();
  }

  private static double meanOfKnown(double[] first, double[] second, DoubleBinaryOperator term) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < first.length; i++) {
      double value = term.applyAsDouble(first[i], second[i]);
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / Math.max(1, count);
  }
}
