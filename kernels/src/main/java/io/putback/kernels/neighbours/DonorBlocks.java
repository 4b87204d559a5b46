package io.putback.kernels.neighbours;

import io.putback.api.Cells;
import io.putback.api.Context;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Donors laid out for the fast loop: by block, then by column, in floats. Each column is centred on
 * a typical cell and divided by a power of two, so that floats lose little at any magnitude.
 */
final class DonorBlocks {
  /** Long enough to hide the scalar ends of a vector loop, short enough to stay in cache. */
  static final int BLOCK = 1024;

  /** The index repays its making after about so many queries for each column. */
  private static final long QUERIES_PER_COLUMN = 24;

  final int rows;
  final int columns;
  final int words;

  /** By block, column and donor; 0 in a hole. */
  final float[][][] values;

  /** Likewise: 1 for a known cell and 0 for a hole. */
  final float[][][] masks;

  /** A bit for each known cell, in {@link #words} words for each donor. */
  private final long[] known;

  /** Likewise for each cell that may be given to a query. */
  private final long[] given;

  final boolean[] complete;
  final double[] units;
  private final double[] centres;

  /** By column, the count, sum and sum of squares of its known cells in the first block. */
  private final double[][] moments;

  private volatile @Nullable SoftReference<DonorIndex> index;
  private final AtomicLong asked = new AtomicLong();

  DonorBlocks(int rows, int columns, IntFunction<double[]> cellsOfColumn, Cells.Rule withheld) {
    this.rows = rows;
    this.columns = columns;
    words = (columns + Long.SIZE - 1) / Long.SIZE;
    values = new float[(rows + BLOCK - 1) / BLOCK][columns][];
    masks = new float[values.length][columns][];
    known = new long[Math.multiplyExact(rows, words)];
    given = new long[known.length];
    complete = new boolean[columns];
    units = new double[columns];
    centres = new double[columns];
    moments = new double[columns][3];
    float[] ones = new float[Math.min(rows, BLOCK)];
    Arrays.fill(ones, 1);
    for (int j = 0; j < columns; j++) {
      double[] cells = cellsOfColumn.apply(j);
      measure(j, cells);
      for (int block = 0; block < values.length; block++) {
        values[block][j] = new float[size(block)];
        masks[block][j] = complete[j] ? ones : new float[size(block)];
      }
      for (int row = 0; row < rows; row++) {
        if (!Double.isNaN(cells[row])) {
          values[row / BLOCK][j][row % BLOCK] = encode(j, cells[row]);
          masks[row / BLOCK][j][row % BLOCK] = 1;
          known[row * words + j / Long.SIZE] |= 1L << j;
          given[row * words + j / Long.SIZE] |= withheld.includes(row, j) ? 0 : 1L << j;
        }
      }
      for (int row = 0; row < size(0); row++) {
        double value = values[0][j][row];
        moments[j][0] += masks[0][j][row];
        moments[j][1] += value;
        moments[j][2] += value * value;
      }
    }
  }

  /**
   * The centre is the median of a few cells, which an outlier cannot drag away as it would a mean.
   */
  private void measure(int column, double[] cells) {
    double[] few = new double[15];
    int count = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (double cell : cells) {
      if (!Double.isNaN(cell)) {
        few[count++ % few.length] = cell;
        lowest = Math.min(lowest, cell);
        highest = Math.max(highest, cell);
      }
    }
    int held = Math.min(count, few.length);
    Arrays.sort(few, 0, held);
    centres[column] = few[held / 2];
    units[column] = highest > lowest ? Math.scalb(1.0, Math.getExponent(highest - lowest)) : 1;
    complete[column] = count == rows;
  }

  /** The index of these donors, if it has been made and the memory was not needed since. */
  @Nullable DonorIndex index() {
    SoftReference<DonorIndex> held = index;
    return held == null ? null : held.get();
  }

  /** Counts some queries that have been answered. */
  void count(int queries) {
    asked.addAndGet(queries);
  }

  /**
   * Makes the index if the queries so far and those to come would repay it, unless the table is too
   * wide for it to help or too large for the memory. Every thread may be making one.
   */
  synchronized void expect(int queries, Context context) {
    if (index == null
        && asked.get() + queries >= QUERIES_PER_COLUMN * columns
        && columns <= Long.SIZE) {
      long room = Runtime.getRuntime().maxMemory() / 4 / Math.max(2, context.threads());
      if (DonorIndex.bytes(rows, columns) <= Math.min(room, Integer.MAX_VALUE)) {
        index = new SoftReference<>(new DonorIndex(this, context));
      }
    }
  }

  int size(int block) {
    return Math.min(BLOCK, rows - block * BLOCK);
  }

  float encode(int column, double cell) {
    return (float) ((cell - centres[column]) / units[column]);
  }

  /** The sum of the squared differences between an encoded cell and the first block's donors. */
  double scatter(int column, double cell) {
    double[] sums = moments[column];
    return Math.max(0, (sums[0] * cell - 2 * sums[1]) * cell + sums[2]);
  }

  /** A bit for each of the first 64 columns that a donor knows. */
  long known(int donor) {
    return known[donor * words];
  }

  boolean gives(int donor, int column) {
    return (given[donor * words + column / Long.SIZE] & (1L << column)) != 0;
  }

  /** How many of some columns, given as bits, a donor knows. */
  int shared(int donor, long[] wanted) {
    int count = 0;
    for (int word = 0; word < wanted.length; word++) {
      count += Long.bitCount(known[donor * words + word] & wanted[word]);
    }
    return count;
  }
}
