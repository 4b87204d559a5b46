package io.putback.rules.discovery;

import io.putback.kernels.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A tight linear relation, Σ weight × value = constant, on the rows that know all of its columns.
 * Broken rows are left out by concentration steps (Rousseeuw and Van Driessen 2006).
 *
 * @param rows the rows that keep it
 * @param unexplained the share of the first column's variance that the others leave there
 */
record TrimmedFit(List<ScaledColumn> columns, double[] weights, int[] rows, double unexplained) {
  /** The most that rounding may leave unexplained. */
  static final double LOOSEST = 0.02;

  private static final int MOST_ROWS = 500;
  private static final int STEPS = 4;
  private static final double KEPT = 0.88;

  /** The squared t-statistic that keeps a column. */
  private static final double EVIDENCE = 20;

  /** The relation that gives the first column from some of the others, if there is one. */
  static Optional<TrimmedFit> of(List<ScaledColumn> columns) {
    List<ScaledColumn> left = columns;
    for (int size = Integer.MAX_VALUE; left.size() > 1 && left.size() < size; ) {
      size = left.size();
      TrimmedFit fit = fit(left);
      if (fit.unexplained > LOOSEST) {
        return Optional.empty();
      }
      if (fit.columns.size() == size) {
        return Optional.of(fit);
      }
      left = fit.columns;
    }
    return Optional.empty();
  }

  /** The first rows that know all of some columns. */
  private static int[] complete(List<ScaledColumn> columns) {
    BitSet known = (BitSet) columns.get(0).known().clone();
    for (ScaledColumn column : columns) {
      known.and(column.known());
    }
    int[] rows = new int[Math.min(MOST_ROWS, known.cardinality())];
    for (int i = 0, row = -1; i < rows.length; i++) {
      row = known.nextSetBit(row + 1);
      rows[i] = row;
    }
    return rows;
  }

  private static TrimmedFit fit(List<ScaledColumn> columns) {
    int[] rows = complete(columns);
    int size = columns.size();
    if (rows.length < size + 3) {
      return new TrimmedFit(columns, new double[0], rows, 1);
    }
    double[][] scores = new double[rows.length][size];
    for (int j = 0; j < size; j++) {
      columns.get(j).copyScores(rows, scores, j);
    }
    boolean[] used = new boolean[rows.length];
    for (int i = 0; i < rows.length; i++) {
      used[i] = Vectors.magnitude(scores[i]) < 10;
    }
    double[] misses = new double[rows.length];
    Stepwise fit = regress(scores, used, misses);
    int kept = Math.min(rows.length, Math.max(size + 5, (int) (KEPT * rows.length)));
    for (int step = 0; step < STEPS; step++) {
      // Trimming mends a few broken rows, and cannot make a loose relation tight.
      if (fit.unexplained() > (step == 0 ? 0.5 : step == 1 ? 0.1 : LOOSEST)) {
        return new TrimmedFit(columns, new double[0], rows, 1);
      }
      double[] sorted = misses.clone();
      Arrays.sort(sorted);
      boolean last = step == STEPS - 1 || fit.unexplained() <= Stepwise.ROUNDING;
      double limit = sorted[kept - 1] * (last ? 5 : 1) + 1e-7;
      for (int i = 0; i < used.length; i++) {
        used[i] = misses[i] <= limit;
      }
      if (last && sorted[rows.length - 1 - Math.max(1, rows.length / 14)] > limit) {
        Arrays.fill(used, true);
      }
      fit = regress(scores, used, misses);
      if (last) {
        break;
      }
    }
    return pruned(columns, fit, rows, used);
  }

  private static TrimmedFit pruned(
      List<ScaledColumn> columns, Stepwise fit, int[] rows, boolean[] used) {
    int count = 0;
    int[] inliers = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      inliers[count] = rows[i];
      count += used[i] ? 1 : 0;
    }
    fit.dropWeakerThan(EVIDENCE * fit.unexplained() / Math.max(1, count - columns.size()));
    List<ScaledColumn> needed = new ArrayList<>();
    double[] weights = new double[columns.size()];
    for (int j = 0; j < columns.size(); j++) {
      if (j == 0 || fit.has(j)) {
        weights[needed.size()] = (j == 0 ? -1 : fit.slope(j)) / columns.get(j).spread();
        needed.add(columns.get(j));
      }
    }
    return new TrimmedFit(
        needed,
        Arrays.copyOf(weights, needed.size()),
        Arrays.copyOf(inliers, count),
        fit.unexplained() * count / Math.max(1, count - needed.size()));
  }

  /** Fits on the rows in use, and sets the size of every row's miss. */
  private static Stepwise regress(double[][] scores, boolean[] used, double[] misses) {
    int size = scores[0].length;
    double[] means = new double[size];
    int count = 0;
    for (int i = 0; i < scores.length; i++) {
      if (used[i]) {
        Vectors.add(means, 1, scores[i]);
        count++;
      }
    }
    Vectors.multiply(means, 1.0 / Math.max(1, count));
    double[][] products = new double[size][size];
    for (int i = 0; i < scores.length; i++) {
      Vectors.add(scores[i], -1, means);
      if (used[i]) {
        Vectors.addSquare(products, 1, scores[i], size);
      }
    }
    for (int j = 0; j < size; j++) {
      // A column that is constant in these rows is left with only the rounding of its mean.
      products[j][j] = products[j][j] < 1e-20 ? 0 : products[j][j];
    }
    Stepwise fit = new Stepwise(Vectors.mirror(products));
    fit.addAll();
    double[] slopes = new double[size];
    for (int j = 0; j < size; j++) {
      slopes[j] = j == 0 ? -1 : fit.slope(j);
    }
    for (int i = 0; i < scores.length; i++) {
      misses[i] = Math.abs(Vectors.dot(slopes, scores[i]));
    }
    return fit;
  }

  /** The sum of weight × value in each row that keeps it. */
  double[] sums(double[] others) {
    double[] sums = new double[rows.length];
    for (int j = 0; j < others.length; j++) {
      double[] values = columns.get(j).values();
      for (int i = 0; i < rows.length; i++) {
        sums[i] += others[j] * values[rows[i]];
      }
    }
    return sums;
  }

  /** The rows that keep it and differ from one another. */
  int distinctRows() {
    double[] mix = new double[columns.size()];
    for (int j = 0; j < mix.length; j++) {
      mix[j] = Math.sqrt(2.0 + 7 * j * j + j) / columns.get(j).spread();
    }
    return (int) Arrays.stream(sums(mix)).distinct().count();
  }
}
