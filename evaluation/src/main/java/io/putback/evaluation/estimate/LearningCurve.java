package io.putback.evaluation.estimate;

import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.evaluation.residuals.RidgeGlm;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How much of the put-back error is due to the rows that its fits went without.
 *
 * <p>A fit on fewer rows is the full fit plus noise, so its squared error is larger by their mean
 * squared difference. Every fold also fills the same few rows with real holes, where that
 * difference can be seen. A random method differs from itself too; that part shows in what two
 * folds' differences have in common, and is taken out. Folds that each lack a share h of the rows
 * also stray in opposite directions, by h / (1 − h) of their variance, since each has the rows that
 * the other lacks.
 */
final class LearningCurve {
  /** A third of the rows cannot be worth more than this. */
  private static final double MOST = 0.45;

  private LearningCurve() {}

  /**
   * The share of the put-back loss that the real fills are spared.
   *
   * @param heldOut the share of the rows that a fold went without
   * @param filler fills rows as the real fit does
   * @param losses each column's mean squared put-back miss, or 0 to leave the column out
   */
  static double of(
      List<PutBack> putBacks, double heldOut, UnaryOperator<Table> filler, double[] losses) {
    int folds = putBacks.size();
    List<int[]> probes = putBacks.stream().map(LearningCurve::probes).toList();
    if (IntStream.range(0, folds)
                .mapToObj(i -> putBacks.get(i).queries().rows(probes.get(i)))
                .distinct()
                .count()
            != 1
        || folds < 2) {
      return 0;
    }
    Table given = putBacks.get(0).queries().rows(probes.get(0));
    Table filled = given.rowCount() == 0 ? given : filler.apply(given);
    DoubleStream.Builder gains = DoubleStream.builder();
    for (int row = 0; row < given.rowCount(); row++) {
      for (int j = 0; j < losses.length; j++) {
        if (losses[j] > 0 && given.isMissing(row, j)) {
          double[] differences = new double[folds];
          for (int fold = 0; fold < folds; fold++) {
            differences[fold] =
                putBacks.get(fold).fills().table().value(probes.get(fold)[row], j)
                    - filled.value(row, j);
          }
          gains.add(ownPart(differences) * (1 - heldOut) / (1 + heldOut) / losses[j]);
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

  /** The mean share of so many distinct rows that the folds ask about; at most a half. */
  static double heldOut(List<PutBack> putBacks, int rows) {
    return putBacks.stream()
        .mapToDouble(putBack -> Math.min(0.5, askedRows(putBack) / (double) rows))
        .average()
        .orElse(0);
  }

  /** The questions about a row follow one another. */
  private static int askedRows(PutBack putBack) {
    int questions = putBack.truth().rowCount() - probes(putBack).length;
    int rows = 0;
    double[] last = {};
    for (int question = 0; question < questions; question++) {
      double[] row = putBack.truth().row(question);
      rows += Arrays.equals(row, last) ? 0 : 1;
      last = row;
    }
    return rows;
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
}
