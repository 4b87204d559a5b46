package io.putback.methods.regression.chain;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.kernels.coding.Chances;
import io.putback.kernels.numerics.Sampling;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/** A table whose holes hold the chain's current fills. Threads may set different cells at once. */
public final class WorkingTable {
  private final Table table;
  private final double[][] values;
  private final double[][][] chances;
  private final int[][] holes;

  WorkingTable(Table table, Fills start) {
    this.table = table;
    int columns = table.columnCount();
    values = new double[columns][];
    chances = new double[columns][][];
    holes = new int[columns][];

    for (int j = 0; j < columns; j++) {
      Column column = table.column(j);
      int from = start.table().indexOf(column.name());
      values[j] = start.table().column(from).values();
      holes[j] = column.missingRows();
      chances[j] = new double[column.hasLabels() ? column.size() : 0][];
      for (int row : column.hasLabels() ? holes[j] : new int[0]) {
        chances[j][row] = Arrays.copyOf(start.probabilities(row, from), column.labels().size());
      }
    }
  }

  /** The table, with its holes. */
  public Table table() {
    return table;
  }

  /** A column's cells, known and filled. The array is shared, so only to be read. */
  public double[] values(int column) {
    return values[column];
  }

  /** The rows of a column's holes. The array is shared, so only to be read. */
  public int[] holes(int column) {
    return holes[column];
  }

  /** The chance that a cell holds a label. */
  public double chance(int row, int column, int label) {
    double[] stated = chances[column][row];
    return stated != null ? stated[label] : values[column][row] == label ? 1 : 0;
  }

  /** Fills a numeric hole. A value that overflowed leaves the fill as it was. */
  public void set(int row, int column, double value) {
    if (Double.isFinite(value)) {
      values[column][row] = value;
    }
  }

  /**
   * Fills a label's hole from weights, which are cut off at zero, scaled and kept without a copy.
   */
  public void setChances(int row, int column, double[] weights) {
    double sum = 0;
    int best = 0;
    for (int label = 0; label < weights.length; label++) {
      weights[label] = Math.max(weights[label], 0);
      sum += weights[label];
      best = weights[label] > weights[best] ? label : best;
    }
    if (sum > 0 && Double.isFinite(sum)) {
      for (int label = 0; label < weights.length; label++) {
        weights[label] /= sum;
      }
      values[column][row] = best;
      chances[column][row] = weights;
    }
  }

  /** Fills a label's hole from the weights of some of its labels; the others get no chance. */
  public void setChances(int row, int column, int[] labels, double[] weights) {
    double[] all = new double[table.column(column).labels().size()];
    for (int k = 0; k < labels.length; k++) {
      all[labels[k]] = weights[k];
    }
    setChances(row, column, all);
  }

  /**
   * Refills a column, and returns the sum of the squared moves of its fills, or of half those of
   * their chances.
   */
  double refill(int column, ColumnModel model, Context context) {
    int[] rows = holes[column];
    double[][] chancesBefore = chances[column].clone();
    double[] before = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      before[i] = values[column][rows[i]];
    }
    model.fill(this, context);

    double moved = 0;
    for (int i = 0; i < rows.length; i++) {
      if (chancesBefore.length == 0) {
        double move = values[column][rows[i]] - before[i];
        moved += move * move;
      } else {
        double[] old = chancesBefore[rows[i]];
        for (int label = 0; label < old.length; label++) {
          double move = chances[column][rows[i]][label] - old[label];
          moved += move * move / 2;
        }
      }
    }
    return moved;
  }

  /** Refills a column from a model that draws; labels are drawn here, from its chances. */
  void redraw(int column, ColumnModel model, Context context) {
    refill(column, model, context);
    if (table.column(column).hasLabels()) {
      RandomGenerator random = context.derive("labels").random();
      for (int row : holes[column]) {
        settle(row, column, Chances.pick(chances[column][row], random));
      }
    }
  }

  /**
   * Gives random known values to the holes of rows that are mostly holes. Their best guesses are
   * all alike, and draws that start from one point would keep to the few donors around it.
   */
  void scatter(IntFunction<double[]> valuesOfColumn, RandomGenerator random) {
    int[] missing = new int[table.rowCount()];
    for (int[] rows : holes) {
      for (int row : rows) {
        missing[row]++;
      }
    }
    for (int j = 0; j < holes.length; j++) {
      double[] known = valuesOfColumn.apply(j);
      for (int row : holes[j]) {
        if (2 * missing[row] > holes.length) {
          settle(row, j, known[Sampling.below(known.length, random)]);
        }
      }
    }
  }

  /** Fills a hole with a number, or with a label that is certain. */
  private void settle(int row, int column, double value) {
    if (chances[column].length > 0) {
      setChances(row, column, new int[] {(int) value}, new double[] {1});
    } else {
      set(row, column, value);
    }
  }

  Fills fills() {
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < values.length; j++) {
      for (int row : holes[j]) {
        if (chances[j].length > 0) {
          fills.setProbabilities(row, j, chances[j][row]);
        } else {
          fills.set(row, j, values[j][row]);
        }
      }
    }
    return fills.build();
  }
}
