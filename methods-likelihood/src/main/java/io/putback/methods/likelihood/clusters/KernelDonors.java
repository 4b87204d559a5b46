package io.putback.methods.likelihood.clusters;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.api.internal.Stored;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.folds.DuplicateRows;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Rows that lend their values to a hole, weighted by exp(−D² / 2σ²): general regression (Abas 2010,
 * equations 1 and 17). D² is the mean square over the slots that both rows know. A row's columns
 * are filled from the least often missing, and each fill joins the distance for the next.
 */
final class KernelDonors {
  private static final int TRIAL_ROWS = 150;

  /** The bandwidths that are tried: 1 / 2σ² starts here, and doubles so many times. */
  private static final double WIDEST = 1.0 / 16;

  private static final int DOUBLINGS = 14;

  /** A weight of exp(−40) beside the nearest donor's 1 is lost in rounding. */
  private static final double NEGLIGIBLE = 40;

  private final Coding coding;
  private final int[] order;
  private final double[][] rows;
  private final double[][] values;
  private final double[][] known;
  private final double[] sharpness;
  private final int count;

  @Stored({"coding", "order", "rows", "sharpness"})
  private KernelDonors(Coding coding, int[] order, double[][] rows, double[] sharpness) {
    this.coding = coding;
    this.order = order;
    this.rows = rows;
    this.sharpness = sharpness;
    count = rows.length;
    values = new double[coding.width()][count];
    known = new double[coding.width()][count];
    for (int i = 0; i < count; i++) {
      for (int slot : HolePattern.of(rows[i]).known()) {
        values[slot][i] = rows[i][slot];
        known[slot][i] = 1;
      }
    }
  }

  /** Donors with a given σ for every column; at 0, the nearest donor lends alone. */
  static KernelDonors of(Table table, Coding coding, double bandwidth) {
    int[] order =
        IntStream.range(0, table.columnCount())
            .boxed()
            .sorted(Comparator.comparingInt(j -> table.column(j).missingCount()))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] sharpness = new double[table.columnCount()];
    Arrays.fill(sharpness, 1 / (2 * bandwidth * bandwidth));
    return new KernelDonors(coding, order, coding.rows(table), sharpness);
  }

  /** Donors with each column's σ chosen by leaving out one row at a time, with its copies. */
  static KernelDonors tuned(Table table, Coding coding, Context context) {
    KernelDonors untuned = of(table, coding, 1);
    double[][] rows = coding.rows(table);
    DuplicateRows copies = DuplicateRows.of(table);
    double[] sharpness =
        context
            .map(
                table.columnCount(),
                j -> untuned.bestSharpness(rows, copies, j, table.column(j).knownRows()))
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    return new KernelDonors(coding, untuned.order, rows, sharpness);
  }

  int count() {
    return rows.length;
  }

  /** Other rows as donors, under the same bandwidths. */
  KernelDonors withRows(double[][] rows) {
    return new KernelDonors(coding, order, rows, sharpness);
  }

  private double bestSharpness(double[][] rows, DuplicateRows copies, int column, int[] knownRows) {
    double[] gains = new double[DOUBLINGS];
    int stride = (knownRows.length + TRIAL_ROWS - 1) / TRIAL_ROWS;
    for (int trial = 0; trial < knownRows.length; trial += stride) {
      double[] truth = rows[knownRows[trial]];
      double[] row = truth.clone();
      coding.encode(column, Double.NaN, row);
      double[] weights = new Distances(row).weights(column, WIDEST, copies.group(knownRows[trial]));
      for (int step = 0; step < DOUBLINGS && lend(weights, column, row); step++) {
        for (int slot = coding.start(column); slot < coding.end(column); slot++) {
          gains[step] -= (row[slot] - truth[slot]) * (row[slot] - truth[slot]);
        }
        for (int i = 0; i < count; i++) {
          weights[i] = weights[i] < 1e-20 ? 0 : weights[i] * weights[i];
        }
      }
    }
    return Math.scalb(WIDEST, Vectors.largest(gains));
  }

  /** A copy of the row with its holes filled; a column that no donor knows stays NaN. */
  double[] complete(double[] coded) {
    double[] row = coded.clone();
    Distances distances = null;
    for (int column : order) {
      if (Double.isNaN(row[coding.start(column)])) {
        distances = distances == null ? new Distances(row) : distances;
        if (lend(distances.weights(column, sharpness[column]), column, row)) {
          for (int slot = coding.start(column); slot < coding.end(column); slot++) {
            distances.add(slot, row[slot]);
          }
        }
      }
    }
    return row;
  }

  /** Writes the weighted mean into a column's slots, unless no donor has any weight. */
  private boolean lend(double[] weights, int column, double[] row) {
    double total = Vectors.dot(weights, known[coding.start(column)], count);
    for (int slot = coding.start(column); total > 0 && slot < coding.end(column); slot++) {
      row[slot] = Vectors.dot(weights, values[slot], count) / total;
    }
    return total > 0;
  }

  /** From one row to every donor. */
  private final class Distances {
    /** The distance of a donor that shares nothing: it lends only if no other can. */
    private static final double UNRELATED = 1e300;

    private final double[] squares = new double[count];
    private final double[] shared = new double[count];

    Distances(double[] row) {
      for (int slot : HolePattern.of(row).known()) {
        add(slot, row[slot]);
      }
    }

    void add(int slot, double value) {
      double[] cells = values[slot];
      double[] mask = known[slot];
      for (int i = 0; i < count; i++) {
        squares[i] += mask[i] * (cells[i] - value) * (cells[i] - value);
        shared[i] += mask[i];
      }
    }

    /** Relative to the nearest donor's weight, so that they cannot all underflow. */
    double[] weights(int column, double steepness, int... skipped) {
      double[] mask = known[coding.start(column)];
      double[] weights = new double[count];
      int nearest = 0;
      for (int i = 0; i < count; i++) {
        double distance = shared[i] > 0 ? Math.min(squares[i] / shared[i], UNRELATED) : UNRELATED;
        weights[i] =
            mask[i] == 0 || Arrays.binarySearch(skipped, i) >= 0
                ? Double.POSITIVE_INFINITY
                : distance;
        nearest = weights[i] < weights[nearest] ? i : nearest;
      }
      double least = count == 0 ? 0 : weights[nearest];
      for (int i = 0; i < count; i++) {
        double exponent =
            i == nearest && Double.isFinite(least) ? 0 : steepness * (weights[i] - least);
        weights[i] = exponent < NEGLIGIBLE ? StrictMath.exp(-exponent) : 0;
      }
      return weights;
    }
  }
}
