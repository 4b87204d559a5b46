package io.putback.api;

import io.putback.api.internal.Stored;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** A table with its holes filled, and the class probabilities behind each filled label. */
public final class Fills {
  private static final int LONG = 20_000;

  private final Table table;
  private final double[][][] probabilities;
  private final float[][] doubts;

  /**
   * A column's probabilities and doubts are by row, or empty; a row's probabilities may be null.
   */
  @Stored({"table", "probabilities", "doubts"})
  Fills(Table table, double[][][] probabilities, float[][] doubts) {
    this.doubts = doubts;
    this.table = table;
    this.probabilities = probabilities;
  }

  /** Starts to fill the holes of a table. */
  public static Builder of(Table table) {
    return new Builder(table);
  }

  /** Like {@link #of(Table)}, and copies the columns of a long table on the context's threads. */
  public static Builder of(Table table, Context context) {
    if (table.rowCount() < LONG) {
      return of(table);
    }
    Builder builder = new Builder(table, new double[table.columnCount()][0]);
    context.forEach(table.columnCount(), builder::open);
    return builder;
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

  /**
   * How unsure the method is of a filled number, on any scale that is the same throughout the
   * column; 0 if it did not say. The error estimate calibrates it.
   */
  public double doubt(int row, int column) {
    return doubts[column].length == 0 ? 0 : doubts[column][row];
  }

  /** Collects fills. Several threads may set different cells at once. Known cells cannot be set. */
  public static final class Builder {
    private final Table source;
    private final Column[] columns;
    private final double[][] values;
    private final double[][][] probabilities;
    private final AtomicReferenceArray<float[]> doubts;
    private boolean built;

    private Builder(Table source) {
      this(source, new double[source.columnCount()][0]);
      for (int j = 0; j < values.length; j++) {
        open(j);
      }
    }

    private Builder(Table source, double[][] values) {
      this.source = source;
      columns = source.columns().toArray(new Column[0]);
      doubts = new AtomicReferenceArray<>(source.columnCount());
      this.values = values;
      probabilities = new double[source.columnCount()][0][];
    }

    private void open(int j) {
      if (columns[j].missingCount() > 0) {
        values[j] = columns[j].values();
        probabilities[j] = new double[columns[j].hasLabels() ? columns[j].size() : 0][];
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

    /** Says how unsure a fill is: see {@link Fills#doubt}. */
    public void setDoubt(int row, int column, double doubt) {
      checkHole(row, column);
      if (doubt > 0 && doubt < Float.MAX_VALUE) {
        if (doubts.get(column) == null) {
          doubts.compareAndSet(column, null, new float[source.rowCount()]);
        }
        doubts.get(column)[row] = (float) doubt;
      }
    }

    /** Fills a hole as a cell of other fills was filled; the two columns have the same labels. */
    public void copy(int row, int column, Fills from, int fromRow, int fromColumn) {
      set(row, column, from.table.value(fromRow, fromColumn));
      setDoubt(row, column, from.doubt(fromRow, fromColumn));
      if (from.probabilities[fromColumn].length > 0 && probabilities[column].length > 0) {
        probabilities[column][row] = from.probabilities[fromColumn][fromRow];
      }
    }

    /** The fills so far. The builder takes no more after this. */
    public Fills build() {
      built = true;
      List<Column> filled = new ArrayList<>();
      for (int j = 0; j < values.length; j++) {
        filled.add(columns[j].missingCount() == 0 ? columns[j] : columns[j].holding(values[j]));
      }
      float[][] stated = new float[values.length][];
      Arrays.setAll(stated, j -> Objects.requireNonNullElse(doubts.get(j), new float[0]));
      return new Fills(Table.of(filled), probabilities, stated);
    }

    private void checkHole(int row, int column) {
      if (built) {
        throw new IllegalStateException("These fills have been built.");
      }
      if (!columns[column].isMissing(row)) {
        throw new IllegalArgumentException(
            "Row "
                + (row + 1)
                + " of column '"
                + source.column(column).name()
                + "' is known and cannot be filled.");
      }
    }
  }

  /** The stated doubts of one column, by row; shared, so never to be written. */
  float[] doubts(int column) {
    return doubts[column];
  }

  /** The stated probabilities of one column, by row; shared, so never to be written. */
  double[][] stated(int column) {
    return probabilities[column];
  }
}
