package io.putback.evaluation.residuals;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * How much of a column each other column explains alone, and so what a row loses with each hole.
 */
public final class CorrelationRatios {
  private static final int MOST_COLUMNS = 120;
  private static final int BINS = 8;

  private final Table sample;
  private final int[] columns;
  private final int[][] bins;

  public CorrelationRatios(Table training, Context context) {
    sample = training.sample(1500, context.random());
    columns = fullest(training);
    bins = Arrays.stream(columns).mapToObj(j -> bins(sample.column(j))).toArray(int[][]::new);
  }

  /** The columns with the fewest holes; all of them, unless the table is wide. */
  private static int[] fullest(Table table) {
    return IntStream.range(0, table.columnCount())
        .boxed()
        .sorted(Comparator.comparingInt(j -> table.column(j).missingCount()))
        .limit(MOST_COLUMNS)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  /** The columns that are considered. */
  public int[] columns() {
    return columns;
  }

  /** Each row's label or quantile bin; -1 for a hole. */
  private static int[] bins(Column column) {
    double[] sorted = column.knownValues();
    Arrays.sort(sorted);
    return Arrays.stream(column.values())
        .mapToInt(
            value ->
                Double.isNaN(value)
                    ? -1
                    : column.hasLabels()
                        ? (int) value
                        : Arrays.binarySearch(sorted, value) * BINS / sorted.length)
        .toArray();
  }

  /**
   * For each considered column, the share of the target's variance between its bins, less what
   * chance gives.
   */
  public double[] explained(int target) {
    Column column = sample.column(target);
    double origin = column.hasLabels() ? 0 : column.mean();
    double[] shares = new double[columns.length];
    Arrays.setAll(shares, k -> columns[k] == target ? 0 : explained(column, origin, bins[k]));
    return shares;
  }

  private static double explained(Column target, double origin, int[] bins) {
    int count = Arrays.stream(bins).max().orElse(-1) + 1;
    int width = Math.max(1, target.labels().size());
    // The last bin holds the totals. A label is a vector of indicators.
    double[][] sums = new double[count + 1][width];
    int[] sizes = new int[count + 1];
    double squares = 0;
    for (int row = 0; row < bins.length; row++) {
      if (bins[row] >= 0 && !target.isMissing(row)) {
        int slot = target.hasLabels() ? (int) target.value(row) : 0;
        double value = target.hasLabels() ? 1 : target.value(row) - origin;
        sums[bins[row]][slot] += value;
        sums[count][slot] += value;
        sizes[bins[row]]++;
        sizes[count]++;
        squares += value * value;
      }
    }
    double within = squares;
    int freedom = sizes[count];
    for (int bin = 0; bin < count; bin++) {
      if (sizes[bin] > 0) {
        within -= RidgeGlm.score(sums[bin], sums[bin]) / sizes[bin];
        freedom--;
      }
    }
    double total = squares - RidgeGlm.score(sums[count], sums[count]) / sizes[count];
    return freedom > 0 && total > 0
        ? Math.max(0, Math.min(1, 1 - (within / freedom) / (total / (sizes[count] - 1))))
        : 0;
  }
}
