package io.putback.kernels.coding;

import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.api.internal.Stored;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Turns a mixed table into numbers and back. A numeric column takes one slot, scaled. A label
 * column takes an indicator slot for each label that occurs in training; unless the scale is {@code
 * NONE}, these are centred and share one spread, so that the column as a whole varies as much as a
 * standardised number. A hole is NaN in all of its slots.
 */
public final class Coding {
  private final int[] offsets;
  private final int[][] labels;
  private final double[][] shares;
  private final double[] centres;
  private final double[] spreads;

  @Stored({"offsets", "labels", "shares", "centres", "spreads"})
  Coding(int[] offsets, int[][] labels, double[][] shares, double[] centres, double[] spreads) {
    this.offsets = offsets;
    this.labels = labels;
    this.shares = shares;
    this.centres = centres;
    this.spreads = spreads;
    Objects.checkIndex(width(), centres.length + 1);
  }

  private Coding(Table training, Scale scale, int mostLabels, boolean dropOne) {
    int columns = training.columnCount();
    offsets = new int[columns + 1];
    labels = new int[columns][];
    shares = new double[columns][];
    for (int j = 0; j < columns; j++) {
      shares[j] = training.column(j).shares();
      labels[j] = slotLabels(shares[j], mostLabels, dropOne);
      offsets[j + 1] = offsets[j] + (training.column(j).hasLabels() ? labels[j].length : 1);
    }
    centres = new double[width()];
    spreads = new double[columns];
    for (int j = 0; j < columns; j++) {
      Column column = training.column(j);
      if (column.hasLabels()) {
        double variance = Chances.variance(shares[j]);
        spreads[j] = scale == Scale.STANDARD && variance > 0 ? Math.sqrt(variance) : 1;
        for (int i = 0; scale != Scale.NONE && i < labels[j].length; i++) {
          centres[offsets[j] + i] = shares[j][labels[j][i]];
        }
      } else {
        centres[offsets[j]] = scale.centre(column);
        spreads[j] = scale.spread(column);
      }
    }
  }

  /** A slot for every label that occurs. */
  public static Coding oneHot(Table training, Scale scale) {
    return oneHot(training, scale, Integer.MAX_VALUE);
  }

  /**
   * A slot for each of a column's {@code mostLabels} commonest labels; the others share what is
   * left.
   */
  public static Coding oneHot(Table training, Scale scale, int mostLabels) {
    return new Coding(training, scale, mostLabels, false);
  }

  /**
   * Like {@link #oneHot(Table, Scale, int)}, but at least one label has no slot, so that slots are
   * not collinear. A column with one label has none.
   */
  public static Coding fullRank(Table training, Scale scale, int mostLabels) {
    return new Coding(training, scale, mostLabels, true);
  }

  private static int[] slotLabels(double[] shares, int mostLabels, boolean dropOne) {
    List<Integer> common =
        IntStream.range(0, shares.length)
            .filter(label -> shares[label] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(label -> -shares[label]))
            .toList();
    int count = Math.min(mostLabels, Math.max(0, common.size() - (dropOne ? 1 : 0)));
    return common.stream().limit(count).mapToInt(Integer::intValue).sorted().toArray();
  }

  /** The number of slots. */
  public int width() {
    return offsets[offsets.length - 1];
  }

  /** A column's first slot. */
  public int start(int column) {
    return offsets[column];
  }

  /** One past a column's last slot. */
  public int end(int column) {
    return offsets[column + 1];
  }

  /** What was subtracted from a slot. */
  public double centre(int slot) {
    return centres[slot];
  }

  /** What a column's slots were divided by. */
  public double spread(int column) {
    return spreads[column];
  }

  /** Writes one cell into its column's slots of {@code coded}. */
  public void encode(int column, double value, double[] coded) {
    if (shares[column].length == 0 && start(column) < end(column)) {
      coded[start(column)] = (value - centres[start(column)]) / spreads[column];
      return;
    }
    for (int slot = start(column); slot < end(column); slot++) {
      double raw =
          Double.isNaN(value) ? value : labels[column][slot - start(column)] == value ? 1 : 0;
      coded[slot] = (raw - centres[slot]) / spreads[column];
    }
  }

  /** Writes one row into {@code coded}. */
  public void encode(Table table, int row, double[] coded) {
    for (int j = 0; j < spreads.length; j++) {
      encode(j, table.value(row, j), coded);
    }
  }

  /** Every row, coded. */
  public double[][] rows(Table table) {
    double[][] rows = new double[table.rowCount()][width()];
    for (int row = 0; row < rows.length; row++) {
      encode(table, row, rows[row]);
    }
    return rows;
  }

  /** The number that a numeric column's slot of {@code coded} stands for. */
  public double number(int column, double[] coded) {
    return coded[start(column)] * spreads[column] + centres[start(column)];
  }

  /**
   * The non-negative weight of each label that a label column's slots of {@code coded} stand for.
   */
  public double[] labelWeights(int column, double[] coded) {
    double[] weights = shares[column].clone();
    double left = 1;
    for (int label : labels[column]) {
      weights[label] = 0;
    }
    double slotless = Arrays.stream(weights).sum();
    for (int slot = start(column); slot < end(column); slot++) {
      left -= coded[slot] * spreads[column] + centres[slot];
    }
    for (int label = 0; slotless > 0 && label < weights.length; label++) {
      weights[label] *= Math.max(left, 0) / slotless;
    }
    for (int slot = start(column); slot < end(column); slot++) {
      weights[labels[column][slot - start(column)]] =
          Math.max(coded[slot] * spreads[column] + centres[slot], 0);
    }
    return weights;
  }

  /** Fills the holes of one row of {@code table} from a completed coded row. */
  public void decode(Table table, int row, double[] coded, Fills.Builder fills) {
    for (int j = 0; j < spreads.length; j++) {
      if (!table.isMissing(row, j)) {
        continue;
      }
      if (shares[j].length == 0) {
        fills.set(row, j, number(j, coded));
      } else {
        fills.setProbabilities(row, j, labelWeights(j, coded));
      }
    }
  }
}
