package io.putback.evaluation.metrics;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The energy distance 2 E|X − Y| − E|X − X'| − E|Y − Y'| between the rows that lost a cell as they
 * were filled (X) and as they were (Y). It is zero only if the two sets are the same, so it
 * punishes fills that lose spread or correlation. Numbers are standardised, and two different
 * labels are 1 apart. The cost is quadratic in the rows compared.
 */
public final class Energy implements Metric {
  private static final Parameter<Integer> ROWS =
      Parameter.integer(
              "rows", "compare a random sample of at most this many rows", 1, Integer.MAX_VALUE)
          .withDefault("2000");

  @Override
  public String name() {
    return "energy";
  }

  @Override
  public String summary() {
    return "energy distance between the filled rows and the true ones, which rewards a faithful spread";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(ROWS, DeletedCells.COLUMNS, DeletedCells.DRAW);
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    List<DeletedCells> guessed = DeletedCells.of("cell", column -> true, trial, settings, context);
    int[] rows = rows(guessed, settings.get(ROWS), context);
    Table whole = trial.truth().table();
    Table truth = Table.of(DeletedCells.columns(whole, settings).mapToObj(whole::column).toList());
    double[][] actual = new double[rows.length][truth.columnCount()];
    double[][] filled = new double[rows.length][truth.columnCount()];
    Map<String, Column> fills = new HashMap<>();
    guessed.forEach(column -> fills.put(column.truth().name(), column.filled()));
    boolean[] labels = new boolean[truth.columnCount()];
    for (int j = 0; j < labels.length; j++) {
      Column column = truth.column(j);
      Column fill = fills.getOrDefault(column.name(), column);
      labels[j] = column.hasLabels();
      double centre = labels[j] ? -1 : column.mean();
      double spread = labels[j] || column.deviation() == 0 ? 1 : column.deviation();
      for (int i = 0; i < rows.length; i++) {
        // A cell with no truth stays at zero on both sides: the mean, or a label of its own.
        if (!column.isMissing(rows[i])) {
          actual[i][j] = (column.value(rows[i]) - centre) / spread;
          filled[i][j] = (fill.value(rows[i]) - centre) / spread;
        }
      }
    }
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      context.checkCancelled();
      sum += distance(filled[i], actual[i], labels);
      for (int other = 0; other < i; other++) {
        sum +=
            (distance(filled[i], actual[other], labels)
                    - distance(actual[i], actual[other], labels))
                + (distance(actual[i], filled[other], labels)
                    - distance(filled[i], filled[other], labels));
      }
    }
    return Math.max(2 * sum / rows.length / rows.length, 0);
  }

  private static int[] rows(List<DeletedCells> guessed, int most, Context context) {
    BitSet touched = new BitSet();
    guessed.forEach(column -> Arrays.stream(column.rows()).forEach(touched::set));
    Table all = Table.of(Column.numeric("row", touched.stream().asDoubleStream().toArray()));
    return Arrays.stream(all.sample(most, context.random()).column(0).values())
        .mapToInt(row -> (int) row)
        .toArray();
  }

  private static double distance(double[] one, double[] other, boolean[] labels) {
    double sum = 0;
    for (int j = 0; j < labels.length; j++) {
      double gap = one[j] - other[j];
      sum += labels[j] && gap != 0 ? 1 : gap * gap;
    }
    return Math.sqrt(sum);
  }
}
