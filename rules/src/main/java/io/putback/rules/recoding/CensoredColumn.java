package io.putback.rules.recoding;

import io.putback.api.CellState;
import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.kernels.regression.LinearPredictor;
import io.putback.rules.binding.LearnedNumbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * A column with cells such as {@code <0.5}. The method sees each as the mean of all values beyond
 * its limit, which rests on no other cell of the row and so gives none away. Its own fill comes
 * from a regression on the rest of the filled row.
 */
public final class CensoredColumn {
  private static final int MOST_FEATURES = 20;
  private static final int MOST_LABELS = 12;
  private static final int CELLS_PER_FEATURE = 8;
  private static final double[] CONSTANT = {1};

  private final int place;
  private final CensoredRegression alone;
  private final CensoredRegression onOthers;
  private final List<Feature> features;

  /** A column's number, its logarithm or one of its labels, in standard units. */
  private record Feature(int place, int form, double mean, double deviation, double strength) {
    static final int PLAIN = -1;
    static final int LOGARITHM = -2;

    double of(double cell) {
      double value =
          form == PLAIN || Double.isNaN(cell)
              ? cell
              : form == LOGARITHM ? StrictMath.log(cell) : cell == form ? 1 : 0;
      return Double.isFinite(value) ? Math.max(-8, Math.min(8, (value - mean) / deviation)) : 0;
    }
  }

  /** {@code predictors} are the places that the method fills as they are. */
  public CensoredColumn(int place, String name, LearnedNumbers learned, IntPredicate predictors) {
    this.place = place;
    alone =
        new CensoredRegression(
            learned.get("censored " + name, table -> CensoredRegression.learn(table, place)));
    double[] flat =
        learned.get("features of censored " + name, table -> choose(table, place, predictors));
    List<Feature> chosen = new ArrayList<>();
    for (int i = 0; i < flat.length; i += 4) {
      chosen.add(new Feature((int) flat[i], (int) flat[i + 1], flat[i + 2], flat[i + 3], 0));
    }
    features = chosen;
    onOthers =
        new CensoredRegression(
            learned.get("regression of censored " + name, table -> learn(table, place, chosen)));
  }

  private static double[] learn(Table table, int place, List<Feature> features) {
    int[] rows = CensoredRegression.informative(table.column(place));
    double[][] values = new double[rows.length][];
    Arrays.setAll(values, i -> values(features, j -> roughly(table.column(j), rows[i])));
    return CensoredRegression.learn(table.column(place), rows, values);
  }

  /** The features that go best with the column's ranks. */
  private static double[] choose(Table table, int place, IntPredicate predictors) {
    Column target = table.column(place);
    int[] rows = CensoredRegression.informative(target);
    double[] ranks = Arrays.stream(rows).mapToDouble(row -> roughly(target, row)).toArray();
    double[] sorted = Arrays.stream(ranks).sorted().distinct().toArray();
    Arrays.setAll(ranks, i -> Arrays.binarySearch(sorted, ranks[i]));
    List<Feature> found = new ArrayList<>();
    for (int j = 0; j < table.columnCount(); j++) {
      Column column = table.column(j);
      if (j == place || !predictors.test(j) || column.labels().size() > MOST_LABELS) {
        continue;
      }
      double[] cells = Arrays.stream(rows).mapToDouble(row -> roughly(column, row)).toArray();
      for (int label = column.labels().size() == 2 ? 1 : 0;
          label < column.labels().size();
          label++) {
        found.add(feature(j, label, cells, ranks));
      }
      if (!column.hasLabels()) {
        Feature plain = feature(j, Feature.PLAIN, cells, ranks);
        Feature logs =
            Arrays.stream(cells).anyMatch(cell -> cell <= 0)
                ? plain
                : feature(j, Feature.LOGARITHM, cells, ranks);
        found.add(logs.strength > plain.strength ? logs : plain);
      }
    }
    return found.stream()
        .filter(feature -> feature.strength > 0)
        .sorted(Comparator.comparingDouble(feature -> -feature.strength))
        .limit(Math.min(MOST_FEATURES, target.knownCount() / CELLS_PER_FEATURE))
        .flatMapToDouble(f -> Arrays.stream(new double[] {f.place, f.form, f.mean, f.deviation}))
        .toArray();
  }

  private static Feature feature(int place, int form, double[] cells, double[] ranks) {
    Column values =
        Column.numeric(
            "",
            Arrays.stream(cells)
                .map(
                    cell ->
                        form == Feature.PLAIN || Double.isNaN(cell)
                            ? cell
                            : form == Feature.LOGARITHM
                                ? StrictMath.log(cell)
                                : cell == form ? 1 : 0)
                .toArray());
    Feature feature = new Feature(place, form, values.mean(), values.deviation(), 0);
    double product = 0;
    for (int i = 0; i < cells.length && values.deviation() > 0; i++) {
      product += feature.of(cells[i]) * (ranks[i] - ranks[0]);
    }
    return new Feature(place, form, values.mean(), values.deviation(), Math.abs(product));
  }

  /** A cell's value, or for a censored one a value a little beyond its limit. */
  private static double roughly(Column column, int row) {
    CellState state = column.state(row);
    double limit = column.limit(row);
    return state.isCensored()
        ? limit + (state == CellState.BELOW ? -0.4 : 0.1) * Math.abs(limit)
        : column.value(row);
  }

  private static double[] values(List<Feature> features, IntToDoubleFunction cells) {
    double[] values = new double[features.size() + 1];
    values[0] = 1;
    for (int i = 1; i < values.length; i++) {
      values[i] = features.get(i - 1).of(cells.applyAsDouble(features.get(i - 1).place));
    }
    return values;
  }

  public int place() {
    return place;
  }

  /** The column with a number in each censored cell. */
  public Column withStandIns(Column column, double least) {
    double[] values = column.values();
    Map<List<Object>, Double> means = new HashMap<>();
    for (int row : column.missingRows()) {
      CellState state = column.state(row);
      double limit = column.limit(row);
      if (state.isCensored()) {
        double mean =
            means.computeIfAbsent(
                List.of(state, limit), key -> alone.expected(alone.line(), CONSTANT, state, limit));
        values[row] = mean < least && least < limit ? (least + limit) / 2 : mean;
      }
    }
    return column.withValues(values);
  }

  public CensoredRegression regression() {
    return onOthers;
  }

  /** Fills a censored cell. {@code filled} has the method's fills of the table's other holes. */
  public void fill(
      Table table, int row, IntToDoubleFunction filled, LinearPredictor line, RowDraft draft) {
    Column column = table.column(place);
    double[] values =
        values(
            features,
            j ->
                table.column(j).state(row) == CellState.HOLE
                    ? filled.applyAsDouble(j)
                    : roughly(table.column(j), row));
    draft.cells[place] =
        draft.isDrawn()
            ? onOthers.quantile(line, values, column.state(row), column.limit(row), draft.uniform())
            : onOthers.expected(line, values, column.state(row), column.limit(row));
  }
}
