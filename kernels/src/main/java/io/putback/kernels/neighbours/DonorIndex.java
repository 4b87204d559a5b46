package io.putback.kernels.neighbours;

import io.putback.api.Context;
import java.util.Arrays;

/**
 * The donors with each column cut into bins of about equal counts, in two forms. Range-encoded
 * bitmaps (Chan and Ioannidis 1998) tell for 64 donors at once who is in a column's lowest or
 * highest bins. A vector-approximation file (Weber, Schek and Blott 1998) lists one donor's bins.
 *
 * <p>Donors that are alike have neighbouring places in it, which spares the cache.
 */
final class DonorIndex {
  /** The codes of a column: its bins, and then a hole. A group's codes fill a byte. */
  static final int CODES = 32;

  static final int BINS = CODES - 1;

  /** The columns whose codes share a word. */
  static final int GROUP = Long.BYTES;

  /** The donor at each place. */
  final int[] rows;

  /** By column and n, a bit for each place in the lowest n bins. */
  final long[][][] lowest;

  /** Likewise for the highest n. */
  final long[][][] highest;

  /**
   * By column and bin, its least and greatest cell. An empty bin has those of another, and a column
   * of holes is unbounded.
   */
  final float[][] least;

  final float[][] greatest;

  /** By group of columns and place, a byte for each cell's code. */
  final long[][] codes;

  /** By donor and column, the cell as in {@link DonorBlocks#values}. */
  final float[] cells;

  /** One empty bitmap serves all columns, and so stays in the cache. */
  private final long[] nobody;

  private final int columns;

  DonorIndex(DonorBlocks donors, Context context) {
    columns = donors.columns;
    int[] places = PivotOrder.places(donors, context);
    rows = new int[donors.rows];
    for (int row = 0; row < rows.length; row++) {
      rows[places[row]] = row;
    }
    nobody = new long[(donors.rows + Long.SIZE - 1) / Long.SIZE];
    lowest = new long[columns][BINS + 1][];
    highest = new long[columns][BINS + 1][];
    least = new float[columns][BINS];
    greatest = new float[columns][BINS];
    codes = new long[(columns + GROUP - 1) / GROUP][donors.rows];
    // The columns that fill up the last group have their own codes, which cost nothing.
    for (int j = columns; j % GROUP > 0; j++) {
      long unused = (long) firstCode(j) << (Byte.SIZE * (j % GROUP));
      long[] last = codes[j / GROUP];
      Arrays.setAll(last, place -> last[place] | unused);
    }
    cells = new float[donors.rows * columns];
    context.forEach(
        codes.length,
        group -> {
          for (int j = group * GROUP; j < Math.min(columns, (group + 1) * GROUP); j++) {
            enter(donors, j, places);
          }
        });
  }

  private void enter(DonorBlocks donors, int column, int[] places) {
    float[] cuts = cuts(donors, column);
    Arrays.fill(least[column], Float.POSITIVE_INFINITY);
    Arrays.fill(greatest[column], Float.NEGATIVE_INFINITY);
    long[][] bins = new long[BINS][nobody.length];
    for (int block = 0; block < donors.values.length; block++) {
      enter(donors, block, column, cuts, places, bins);
    }
    coverEmptyBins(least[column], greatest[column]);
    lowest[column][0] = nobody;
    highest[column][0] = nobody;
    for (int n = 1; n <= BINS; n++) {
      lowest[column][n] = union(lowest[column][n - 1], bins[n - 1]);
      highest[column][n] = union(highest[column][n - 1], bins[BINS - n]);
    }
  }

  /** The size of an index: bitmaps and a float for each cell, words of codes, and the rows. */
  static long bytes(long rows, int columns) {
    long cell = 2 * CODES / Byte.SIZE + Float.BYTES;
    return rows * (cell * columns + (columns + GROUP - 1L) / GROUP * Long.BYTES + Integer.BYTES);
  }

  /** The code of a column's lowest bin. */
  static int firstCode(int column) {
    return column % GROUP * CODES;
  }

  /** Quantiles of a sample of a column's known cells. They affect only speed. */
  private static float[] cuts(DonorBlocks donors, int column) {
    float[] sample = new float[16 * BINS];
    int count = 0;
    for (int i = 0; i < sample.length; i++) {
      int donor = (int) ((long) i * donors.rows / sample.length);
      int block = donor / DonorBlocks.BLOCK;
      sample[count] = donors.values[block][column][donor % DonorBlocks.BLOCK];
      count += (int) donors.masks[block][column][donor % DonorBlocks.BLOCK];
    }
    Arrays.sort(sample, 0, count);
    float[] cuts = new float[CODES];
    cuts[BINS] = Float.POSITIVE_INFINITY;
    for (int bin = 1; bin < BINS; bin++) {
      float cut = sample[bin * count / BINS];
      // A common value gets a bin to itself.
      cuts[bin] = bin > 1 && cut <= cuts[bin - 1] ? Math.nextUp(cut) : cut;
    }
    return cuts;
  }

  /** Enters a block's cells of a column, and marks each in the bitmap of its bin. */
  private void enter(
      DonorBlocks donors, int block, int column, float[] cuts, int[] places, long[][] bins) {
    float[] values = donors.values[block][column];
    float[] mask = donors.masks[block][column];
    for (int i = 0; i < values.length; i++) {
      int donor = block * DonorBlocks.BLOCK + i;
      int place = places[donor];
      int code = BINS;
      if (mask[i] > 0) {
        code = 0;
        for (int step = CODES / 2; step > 0; step /= 2) {
          code += values[i] >= cuts[code + step] ? step : 0;
        }
        bins[code][place / Long.SIZE] |= 1L << place;
        least[column][code] = Math.min(least[column][code], values[i]);
        greatest[column][code] = Math.max(greatest[column][code], values[i]);
      }
      codes[column / GROUP][place] |=
          (long) (firstCode(column) + code) << (Byte.SIZE * (column % GROUP));
      cells[donor * columns + column] = values[i];
    }
  }

  private static void coverEmptyBins(float[] least, float[] greatest) {
    int source = 0;
    while (source < BINS - 1 && least[source] > greatest[source]) {
      source++;
    }
    if (least[source] > greatest[source]) {
      least[source] = Float.NEGATIVE_INFINITY;
      greatest[source] = Float.POSITIVE_INFINITY;
    }
    for (int bin = 0; bin < BINS; bin++) {
      source = least[bin] <= greatest[bin] ? bin : source;
      least[bin] = least[source];
      greatest[bin] = greatest[source];
    }
  }

  private static long[] union(long[] first, long[] second) {
    long[] union = new long[first.length];
    for (int word = 0; word < union.length; word++) {
      union[word] = first[word] | second[word];
    }
    return union;
  }
}
