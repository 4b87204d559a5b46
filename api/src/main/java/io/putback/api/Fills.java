package io.putback.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table with its holes filled, and the class probabilities behind each filled label. */
public final class Fills {
  private final Table table;
  private final double[][][] probabilities;

  /** A column's probabilities are indexed by row, and may be empty; a row's may be null. */
  Fills(Table table, double[][][] probabilities) {
    this.table = table;
    this.probabilities = probabilities;
  }

  /** Starts to fill the holes of a table. */
  public static Builder of(Table table) {
    return new Builder(table);
  }

  /** The filled table. */
  public Table table() {
    return table;
  }

  /**
   * The chance of each of a column's labels at a cell. It is 1 for a known label, and for one that
   * was filled with no probabilities; all are 0 for a cell that is still a hole.
   */
  public double[] probabilities(int row, int column) {
    double[][] stated = probabilities[column];
    if (stated.length > 0 && stated[row] != null) {
      return stated[row].clone();
    }
    Column cells = table.column(column);
    double[] certain = new double[cells.labels().size()];
    if (cells.hasLabels() && !cells.isMissing(row)) {
      certain[(int) cells.value(row)] = 1;
    }
    return certain;
  }

  /** Collects fills. Several threads may set different cells at once. Known cells cannot be set. */
  public static final class Builder {
    private final Table source;
    private final double[][] values;
    private final double[][][] probabilities;
    private boolean built;

    private Builder(Table source) {
      this.source = source;
      values = new double[source.columnCount()][0];
      probabilities = new double[source.columnCount()][0][];
      for (int j = 0; j < values.length; j++) {
        Column column = source.column(j);
        if (column.missingCount() > 0) {
          values[j] = column.values();
          probabilities[j] = new double[column.hasLabels() ? column.size() : 0][];
        }
      }
    }

    /**
     * Fills a hole with a number or a label's index. A value that is not finite leaves it a hole.
     */
    public void set(int row, int column, double value) {
      checkHole(row, column);
      values[column][row] = Double.isFinite(value) ? value : Double.NaN;
      if (probabilities[column].length > 0) {
        Arrays.fill(probabilities[column], row, row + 1, null);
      }
    }

    /**
     * Fills a hole with the likeliest label (the first, in a tie). The weights, one per label, are
     * cut off at zero and scaled to sum to one; if none is positive the cell stays a hole.
     */
    public void setProbabilities(int row, int column, double[] weights) {
      checkHole(row, column);
      Column cells = source.column(column);
      if (weights.length != cells.labels().size()) {
        throw new IllegalArgumentException(
            "Column '" + cells.name() + "' needs one weight for each of its labels.");
      }
      double[] chances = new double[weights.length];
      double sum = 0;
      int best = 0;
      for (int label = 0; label < chances.length; label++) {
        chances[label] = Math.max(weights[label], 0);
        sum += chances[label];
        best = chances[label] > chances[best] ? label : best;
      }
      if (sum > 0 && Double.isFinite(sum)) {
        for (int label = 0; label < chances.length; label++) {
          chances[label] /= sum;
        }
        values[column][row] = best;
        probabilities[column][row] = chances;
      }
    }

    /** Fills a hole as a cell of other fills was filled; the two columns have the same labels. */
    public void copy(int row, int column, Fills from, int fromRow, int fromColumn) {
      set(row, column, from.table.value(fromRow, fromColumn));
      if (from.probabilities[fromColumn].length > 0 && probabilities[column].length > 0) {
        probabilities[column][row] = from.probabilities[fromColumn][fromRow];
      }
    }

    /** The fills so far. The builder takes no more after this. */
    public Fills build() {
      built = true;
      List<Column> columns = new ArrayList<>();
      for (int j = 0; j < values.length; j++) {
        Column column = source.column(j);
        columns.add(column.missingCount() == 0 ? column : column.holding(values[j]));
      }
      return new Fills(Table.of(columns), probabilities);
    }

    private void checkHole(int row, int column) {
      if (built) {
        throw new IllegalStateException("These fills have been built.");
      }
      if (!source.isMissing(row, column)) {
        throw new IllegalArgumentException(
            "Row "
                + (row + 1)
                + " of column '"
                + source.column(column).name()
                + "' is known and cannot be filled.");
      }
    }
  }

  /** The stated probabilities of one column, by row; shared, so never to be written. */
  double[][] stated(int column) {
    return probabilities[column];
  }
}
