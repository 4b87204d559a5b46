package io.putback.methods.nn;

import io.putback.api.Context;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.coding.HiddenCells;
import io.putback.kernels.folds.DuplicateRows;
import io.putback.kernels.neighbours.NeighbourSearch;
import io.putback.kernels.neighbours.Query;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Cross-validation for every neighbour method. Each of a sample of known cells is put back from the
 * other rows, less its own copies. One search serves all the candidate weightings. The loss is the
 * squared error, or the Brier score, as a share of that of the column's mean.
 */
final class Tuner {
  /** A wide table is tuned on a sample of its columns, so that each has this many cells. */
  private static final int FEWEST_CELLS = 50;

  private final DonorPool donors;
  private final DuplicateRows copies;
  private final int[][] rows;
  private final double[] baselines;

  Tuner(DonorPool donors, int cells, Context context) {
    this.donors = donors;
    Table table = donors.table();
    copies = DuplicateRows.of(table);
    baselines = table.columns().stream().mapToDouble(HiddenCells::baseline).toArray();
    int[] columns = IntStream.range(0, baselines.length).filter(j -> baselines[j] > 0).toArray();
    RandomGenerator random = context.derive("tuning").random();
    RowHoles.shuffle(columns, random);
    int each = Math.max(cells / Math.max(1, columns.length), FEWEST_CELLS);
    rows = new int[baselines.length][0];
    for (int i = 0, taken = 0; i < columns.length && taken < cells; i++) {
      int[] known = table.column(columns[i]).knownRows();
      RowHoles.shuffle(known, random);
      rows[columns[i]] = Arrays.copyOf(known, Math.min(each, known.length));
      taken += rows[columns[i]].length;
    }
  }

  /** The candidate of least loss over all columns. The choice is reported, if there was one. */
  static <W extends Weighting> W choose(
      DonorPool donors,
      int k,
      List<W> candidates,
      String setting,
      ToDoubleFunction<W> value,
      Settings settings,
      Context context) {
    if (candidates.size() == 1) {
      return candidates.get(0);
    }
    Tuner tuner = new Tuner(donors, settings.get(NeighbourParameters.CELLS), context);
    List<double[]> losses =
        context.map(
            donors.table().columnCount(),
            j -> tuner.losses(donors.search(), j, tuner.rows(j), k, candidates, context));
    W best = candidates.get(least(sum(losses, candidates.size())));
    context.listener().chose(setting, text(value.applyAsDouble(best)));
    return best;
  }

  /** The rows whose cells in a column are put back; shared, so never to be written. */
  int[] rows(int column) {
    return rows[column];
  }

  /** Each candidate's total loss on a column's cells in some rows. */
  double[] losses(
      NeighbourSearch search,
      int column,
      int[] tried,
      int k,
      List<? extends Weighting> candidates,
      Context context) {
    double[][] losses = new double[tried.length][candidates.size()];
    IntFunction<Query> queries =
        i -> {
          double[] point = donors.geometry().point(donors.table(), tried[i]);
          point[column] = Double.NaN;
          return Query.knowing(point, column).skipping(copies.group(tried[i]));
        };
    search.forEach(
        tried.length,
        queries,
        k,
        context,
        (i, lists) -> {
          double truth = donors.table().value(tried[i], column);
          double[] weights = {};
          for (int c = 0; lists[0].size() > 0 && c < candidates.size(); c++) {
            weights =
                c == 0
                    ? candidates.get(c).of(lists[0])
                    : candidates.get(c).following(weights, lists[0]);
            double[] guess = donors.average(column, lists[0], weights);
            losses[i][c] = squaredError(column, guess, truth) / baselines[column];
          }
          if (lists[0].size() == 0) {
            Arrays.fill(losses[i], 1);
          }
        });
    return sum(Arrays.asList(losses), candidates.size());
  }

  private double squaredError(int column, double[] guess, double truth) {
    if (!donors.table().column(column).hasLabels()) {
      return (guess[0] - truth) * (guess[0] - truth);
    }
    double sum = 1 - 2 * guess[(int) truth];
    for (double share : guess) {
      sum += share * share;
    }
    return sum;
  }

  static double[] sum(List<double[]> parts, int length) {
    double[] sum = new double[length];
    for (double[] part : parts) {
      for (int i = 0; i < length; i++) {
        sum[i] += part[i];
      }
    }
    return sum;
  }

  /** The index of the least loss; the first, in a tie. */
  static int least(double[] losses) {
    int best = 0;
    for (int i = 1; i < losses.length; i++) {
      best = losses[i] < losses[best] ? i : best;
    }
    return best;
  }

  /** A setting to three digits, as a user could type it. */
  static String text(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
