package io.putback.methods.regression.linear;

import io.putback.api.Context;
import io.putback.methods.regression.chain.Completion;
import io.putback.methods.regression.chain.Slots;
import io.putback.methods.regression.chain.Step;
import io.putback.methods.regression.numerics.Sampling;
import java.util.Arrays;
import java.util.List;

/**
 * The sums of squares and products of a constant, the predictors and the target, over the rows that
 * know the target. Those over all rows are kept up to date, so a step costs a pass over its holes
 * alone: their share is subtracted.
 */
final class CrossProducts {
  /** Rows in one task, and in one piece of it that stays in the cache. */
  private static final int TASK = 4096;

  private static final int PIECE = 128;

  private final Slots slots;
  private double[][] totals = {};
  private double[][] lastKnown = {};
  private int lastTarget;

  CrossProducts(Slots slots) {
    this.slots = slots;
  }

  /** The matrix for a step: the constant first and the target's slots last. */
  double[][] of(Step step, Context context) {
    Completion data = step.data();
    int[] all = Sampling.all(data.table().columnCount());
    if (step.predictors().length < all.length - 1) {
      return sum(data, step.columns(), step.rows(), 0, Integer.MAX_VALUE, context);
    }
    updateTotals(data, all, context);
    int[] holes = data.holes(step.target());
    boolean fewHoles = holes.length < step.rows().length;
    double[][] known =
        sum(data, all, fewHoles ? holes : step.rows(), 0, Integer.MAX_VALUE, context);
    for (int a = 0; fewHoles && a < known.length; a++) {
      for (int b = 0; b < known.length; b++) {
        known[a][b] = totals[a][b] - known[a][b];
      }
    }
    lastKnown = known;
    lastTarget = step.target();
    return targetLast(
        known, 1 + slots.coding().start(lastTarget), 1 + slots.coding().end(lastTarget));
  }

  private void updateTotals(Completion data, int[] all, Context context) {
    if (totals.length == 0) {
      totals = sum(data, all, Sampling.all(data.table().rowCount()), 0, Integer.MAX_VALUE, context);
      return;
    }
    int first = 1 + slots.coding().start(lastTarget);
    int last = 1 + slots.coding().end(lastTarget);
    double[][] refilled = sum(data, all, data.holes(lastTarget), first, last, context);
    for (int a = first; a < last; a++) {
      for (int b = 0; b < totals.length; b++) {
        totals[a][b] = lastKnown[a][b] + refilled[a][b];
        totals[b][a] = totals[a][b];
      }
    }
  }

  private static double[][] targetLast(double[][] matrix, int first, int last) {
    int size = matrix.length;
    int[] source = new int[size];
    Arrays.setAll(
        source, a -> a < first ? a : a + last - first < size ? a + last - first : a + last - size);
    double[][] moved = new double[size][size];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        moved[a][b] = matrix[source[a]][source[b]];
      }
    }
    return moved;
  }

  /** The products over some rows; only the matrix's rows from {@code first} up to {@code last}. */
  private double[][] sum(
      Completion data, int[] columns, int[] rows, int first, int last, Context context) {
    int size = 1 + slots.width(columns);
    List<double[][]> parts =
        context.map(
            Math.max(1, (rows.length + TASK - 1) / TASK),
            task -> {
              double[][] part = new double[size][size];
              int end = Math.min(rows.length, (task + 1) * TASK);
              for (int from = task * TASK; from < end; from += PIECE) {
                int[] piece = Arrays.copyOfRange(rows, from, Math.min(end, from + PIECE));
                add(
                    part,
                    withConstant(slots.code(data, columns, piece), piece.length),
                    first,
                    Math.min(last, size));
              }
              return part;
            });
    double[][] sum = parts.get(0);
    for (double[][] part : parts.subList(1, parts.size())) {
      for (int a = 0; a < size; a++) {
        for (int b = 0; b < size; b++) {
          sum[a][b] += part[a][b];
        }
      }
    }
    return sum;
  }

  /** Some series, after one of ones. */
  static double[][] withConstant(double[][] series, int length) {
    double[][] all = new double[series.length + 1][];
    all[0] = new double[length];
    Arrays.fill(all[0], 1);
    System.arraycopy(series, 0, all, 1, series.length);
    return all;
  }

  /** Adds the inner products of series {@code first} up to {@code last} with every series. */
  static void add(double[][] sums, double[][] series, int first, int last) {
    for (int a = first; a < last; a++) {
      // Pairs within the range are worked out once, and mirrored.
      addRange(sums[a], series[a], series, 0, a + 1);
      addRange(sums[a], series[a], series, last, series.length);
      for (int b = first; b < a; b++) {
        sums[b][a] = sums[a][b];
      }
    }
  }

  private static void addRange(double[] sums, double[] x, double[][] series, int from, int to) {
    for (int b = from; b < to; b += 4) {
      double[] first = series[b];
      double[] second = series[Math.min(b + 1, to - 1)];
      double[] third = series[Math.min(b + 2, to - 1)];
      double[] fourth = series[Math.min(b + 3, to - 1)];
      double p = 0;
      double q = 0;
      double r = 0;
      double s = 0;
      for (int i = 0; i < x.length; i++) {
        p += x[i] * first[i];
        q += x[i] * second[i];
        r += x[i] * third[i];
        s += x[i] * fourth[i];
      }
      for (int k = 0; k < 4 && b + k < to; k++) {
        sums[b + k] += k == 0 ? p : k == 1 ? q : k == 2 ? r : s;
      }
    }
  }
}
