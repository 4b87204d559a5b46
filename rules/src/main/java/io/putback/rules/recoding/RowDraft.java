package io.putback.rules.recoding;

import io.putback.api.Fills;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** One row while its fills are being settled. Every array is by the columns' places. */
public final class RowDraft {
  private static final double[] NONE = new double[0];

  /** Known cells and fills; NaN where a blank is skipped. */
  public final double[] cells;

  /** Whether the cell came without a value. */
  public final boolean[] blank;

  /** Whether the cell is a fill that may still move. */
  public final boolean[] open;

  public final boolean[] skipped;
  public final double[] low;
  public final double[] high;
  public final double[] doubts;

  /** The values that a label or a code may take, and their chances; empty for a number. */
  public final double[][] options;

  public final double[][] chances;

  private final @Nullable RandomGenerator random;
  private boolean forced;

  /** {@code random} is null for best guesses. */
  public RowDraft(int width, @Nullable RandomGenerator random) {
    this.random = random;
    cells = new double[width];
    blank = new boolean[width];
    open = new boolean[width];
    skipped = new boolean[width];
    low = new double[width];
    high = new double[width];
    doubts = new double[width];
    options = new double[width][];
    chances = new double[width][];
  }

  /** Starts a cell of the next row. */
  public void load(int place, double value, double least, double most) {
    cells[place] = value;
    blank[place] = Double.isNaN(value);
    open[place] = blank[place];
    skipped[place] = false;
    low[place] = least;
    high[place] = most;
    doubts[place] = 0;
    options[place] = NONE;
    chances[place] = NONE;
    forced = false;
  }

  /** Takes a method's fill of a hole as it is. */
  public void take(int place, Fills from, int row, int column) {
    if (open[place]) {
      cells[place] = from.table().value(row, column);
      doubts[place] = from.doubt(row, column);
      if (from.table().column(column).hasLabels()) {
        chances[place] = from.probabilities(row, column);
        options[place] = new double[chances[place].length];
        Arrays.setAll(options[place], label -> label);
      }
    }
  }

  public void skip(int place) {
    cells[place] = Double.NaN;
    open[place] = false;
    skipped[place] = true;
  }

  public boolean isDrawn() {
    return random != null;
  }

  /** A number from 0 up to 1; one half for a best guess. */
  public double uniform() {
    return random == null ? 0.5 : random.nextDouble();
  }

  /** The index of the largest weight, or for a draw, an index by the weights. */
  public int pick(double[] weights) {
    if (random == null) {
      return Vectors.largest(weights);
    }
    double left = random.nextDouble() * Arrays.stream(weights).sum();
    for (int i = 0; i < weights.length; i++) {
      left -= weights[i];
      if (left < 0) {
        return i;
      }
    }
    return Vectors.largest(weights);
  }

  /** Notes that the method's fill broke a rule and was pushed, so that a draw should be redone. */
  public void force() {
    forced = true;
  }

  public boolean wasForced() {
    return forced;
  }
}
