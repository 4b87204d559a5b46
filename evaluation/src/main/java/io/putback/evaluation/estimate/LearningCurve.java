package io.putback.evaluation.estimate;

import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.evaluation.residuals.RidgeGlm;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How much of the put-back error is due to the rows that its fits went without.
 *
 * <p>A fit on fewer rows is the full fit plus noise, so its squared error is larger by their mean
 * squared difference. Every fold also fills the same few rows with real holes, where that
 * difference can be seen. A random method differs from itself too; that part shows in what two
 * folds' differences have in common, and is taken out.
 */
final class LearningCurve {
  /** A tenth of the rows cannot be worth more than this. */
  private static final double MOST = 0.2;

  private LearningCurve() {}

  /**
   * The share of the put-back loss that the real fills are spared.
   *
   * @param given the table that was filled, with the put-backs' columns
   * @param filled its fills, with the same columns
   * @param losses each column's mean squared put-back miss, or 0 to leave the column out
   */
  static double of(List<PutBack> putBacks, Table given, Table filled, double[] losses) {
    int folds = putBacks.size();
    List<int[]> probes = putBacks.stream().map(LearningCurve::probes).toList();
    if (folds < 2 || probes.stream().anyMatch(rows -> rows.length != probes.get(0).length)) {
      return 0;
    }
    Map<List<Double>, Integer> wanted = new HashMap<>();
    for (int probe = 0; probe < probes.get(0).length; probe++) {
      wanted.put(cells(putBacks.get(0).queries(), probes.get(0)[probe]), probe);
    }
    DoubleStream.Builder gains = DoubleStream.builder();
    for (int row = 0; row < given.rowCount() && !wanted.isEmpty(); row++) {
      Integer probe = wanted.remove(cells(given, row));
      for (int j = 0; probe != null && j < losses.length; j++) {
        if (losses[j] > 0 && given.isMissing(row, j)) {
          double[] differences = new double[folds];
          for (int fold = 0; fold < folds; fold++) {
            differences[fold] =
                putBacks.get(fold).fills().table().value(probes.get(fold)[probe], j)
                    - filled.value(row, j);
          }
          gains.add(ownPart(differences) / losses[j]);
        }
      }
    }
    // A row far from all others can differ by any amount, and says little about the rest.
    return Math.max(
        0,
        Math.min(
            MOST,
            gains
                .build()
                .filter(Double::isFinite)
                .map(gain -> Math.max(-4, Math.min(4, gain)))
                .average()
                .orElse(0)));
  }

  /** The mean square, less twice the mean product of two folds. */
  private static double ownPart(double[] differences) {
    int count = differences.length;
    double squares = RidgeGlm.score(differences, differences);
    return squares / count
        - 2 * (Math.pow(Arrays.stream(differences).sum(), 2) - squares) / (count * (count - 1));
  }

  /** The rows of which nothing was asked. */
  private static int[] probes(PutBack putBack) {
    Table queries = putBack.queries();
    return IntStream.range(0, queries.rowCount())
        .filter(
            row ->
                IntStream.range(0, queries.columnCount())
                    .noneMatch(j -> putBack.asked().contains(row, j)))
        .toArray();
  }

  private static List<Double> cells(Table table, int row) {
    return Arrays.stream(table.row(row)).boxed().toList();
  }
}
