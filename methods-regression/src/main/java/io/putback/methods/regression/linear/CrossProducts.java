package io.putback.methods.regression.linear;

import io.putback.api.Context;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Sampling;
import io.putback.kernels.numerics.Vectors;
import io.putback.methods.regression.chain.ChainStep;
import io.putback.methods.regression.chain.PredictorCoding;
import io.putback.methods.regression.chain.WorkingTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The sums of squares and products of a constant, the predictors and the target, over the rows that
 * know the target. Those over all rows are kept up to date, so a step costs a pass over its holes
 * alone: their share is subtracted.
 */
final class CrossProducts {
  /** Rows in a piece that stays in the cache, and pieces in one task. */
  private static final int PIECE = 128;

  private static final int TASK = 8;

  /** Some rows, and their constant and coded cells, slot by slot. */
  private record Piece(int[] rows, double[][] series) {}

  private final PredictorCoding slots;
  private double[][] totals = {};
  private double[][] lastKnown = {};
  private List<Piece> lastHoles = List.of();
  private int lastTarget;

  CrossProducts(PredictorCoding slots) {
    this.slots = slots;
  }

  /** The matrix for a step: the constant first and the target's slots last. */
  double[][] of(ChainStep step, Context context) {
    WorkingTable data = step.data();
    int[] all = Sampling.all(data.table().columnCount());
    if (step.predictors().length < all.length - 1) {
      return direct(data, step.columns(), step.rows(), context);
    }
    if (totals.length == 0) {
      totals = direct(data, all, Sampling.all(data.table().rowCount()), context);
    } else {
      updateTotals(data, context);
    }
    int size = totals.length;
    int[] holes = data.holes(step.target());
    Piece[] pieces = new Piece[pieces(holes)];
    double[][] known =
        sum(
            pieces.length,
            size,
            0,
            size,
            context,
            p -> {
              pieces[p] = refilled(data, all, holes, p);
              return pieces[p].series();
            });
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        known[a][b] = totals[a][b] - known[a][b];
      }
    }
    lastKnown = known;
    lastHoles = List.of(pieces);
    lastTarget = step.target();
    return targetLast(
        known, 1 + slots.coding().start(lastTarget), 1 + slots.coding().end(lastTarget));
  }

  /** Takes in the last target's new fills. The rest of their rows is as it was coded then. */
  private void updateTotals(WorkingTable data, Context context) {
    int first = 1 + slots.coding().start(lastTarget);
    int last = 1 + slots.coding().end(lastTarget);
    double[][] refilled =
        sum(
            lastHoles.size(),
            totals.length,
            first,
            last,
            context,
            p -> {
              Piece piece = lastHoles.get(p);
              slots.code(data, new int[] {lastTarget}, piece.rows(), piece.series(), first);
              return piece.series();
            });
    for (int a = first; a < last; a++) {
      for (int b = 0; b < totals.length; b++) {
        totals[a][b] = lastKnown[a][b] + refilled[a][b];
        totals[b][a] = totals[a][b];
      }
    }
  }

  private double[][] direct(WorkingTable data, int[] columns, int[] rows, Context context) {
    int size = 1 + slots.width(columns);
    return sum(pieces(rows), size, 0, size, context, p -> piece(data, columns, rows, p).series());
  }

  private static int pieces(int[] rows) {
    return (rows.length + PIECE - 1) / PIECE;
  }

  private Piece piece(WorkingTable data, int[] columns, int[] rows, int index) {
    int[] own = Arrays.copyOfRange(rows, index * PIECE, Math.min(rows.length, (index + 1) * PIECE));
    return new Piece(own, withConstant(slots.code(data, columns, own), own.length));
  }

  /**
   * A piece in the last step's arrays if they fit, which are in the cache where new ones are not.
   */
  private Piece refilled(WorkingTable data, int[] columns, int[] rows, int index) {
    if (index + 1 >= Math.min(lastHoles.size(), pieces(rows))) {
      return piece(data, columns, rows, index);
    }
    Piece piece = lastHoles.get(index);
    System.arraycopy(rows, index * PIECE, piece.rows(), 0, PIECE);
    slots.code(data, columns, piece.rows(), piece.series(), 1);
    return piece;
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

  /**
   * The products over some pieces; only the matrix's rows from {@code first} up to {@code last}.
   */
  private static double[][] sum(
      int pieces, int size, int first, int last, Context context, IntFunction<double[][]> series) {
    return RowBlocks.sum(
        pieces,
        TASK,
        size,
        size,
        context,
        (from, to, sums) -> {
          for (int p = from; p < to; p++) {
            add(sums, series.apply(p), first, last);
          }
        });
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
    double[] four = new double[4];
    for (int b = from; b < to; b += 4) {
      Vectors.dotFour(x, x.length, series, b, to, four);
      for (int k = 0; k < 4 && b + k < to; k++) {
        sums[b + k] += four[k];
      }
    }
  }
}
