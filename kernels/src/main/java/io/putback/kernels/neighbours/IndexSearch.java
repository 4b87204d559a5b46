package io.putback.kernels.neighbours;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds a query's neighbours through a {@link DonorIndex}, exactly as a scan would. The gap between
 * a cell and a bin bounds the terms of that bin's donors from below, and a donor gets a strike for
 * each column in which that bound is large.
 *
 * <p>A first pass takes the donors with the fewest strikes, whose distances tell how far a
 * neighbour can be. In the second, a strike costs so much of that distance that a few rule a donor
 * out. The rest are judged by their bins, and only then by their cells. It serves one thread.
 */
final class IndexSearch {
  /** The first pass strikes for a term above this share of a typical one. */
  private static final double NEAR = 0.15;

  /** A candidate costs as much as about so many donors do in a scan. */
  private static final int CROWD = 8;

  private static final int FEWEST_CELLS = 250_000;
  private static final int DONORS_PER_SEED = 250;

  /** Covers the rounding of a sum of floats. */
  private static final double MARGIN = 1.001;

  /** The limit, in the integer units in which bins are priced. */
  private static final int WHOLE = 1 << 20;

  private final DonorBlocks donors;
  private final DonorIndex index;
  private final Terms terms;
  private final Strikes strikes;

  /** How many donors the first pass wants. */
  private final int seeds;

  /** By the query's known column and bin, the least term of a donor in that bin. */
  private final float[][] floors;

  /** By group of columns, and then by code, the share of {@link #WHOLE} that it takes. */
  private final int[][] prices;

  /**
   * The candidates, by place in the index until they are offered, and the prices of their bins so
   * far.
   */
  private int[] near = {};

  private int[] totals = {};
  private final BitSet marks = new BitSet();

  IndexSearch(DonorBlocks donors, DonorIndex index, Terms terms, int k) {
    this.donors = donors;
    this.index = index;
    this.terms = terms;
    strikes = new Strikes(donors.rows);
    seeds = (int) Math.min(donors.rows, seeds(k));
    floors = new float[donors.columns][DonorIndex.BINS];
    prices = new int[index.codes.length][DonorIndex.GROUP * DonorIndex.CODES];
  }

  private static long seeds(int k) {
    return 20 + 4L * k;
  }

  /** Whether so many donors and weighted columns repay the two passes, for lists of k. */
  static boolean pays(int donors, int columns, int k) {
    return (long) donors * columns >= FEWEST_CELLS && donors >= DONORS_PER_SEED * seeds(k);
  }

  /**
   * Completes a seeker's lists. If a scan would be faster it returns false, and leaves them empty
   * with the bounds that it found.
   */
  boolean complete(Seeker seeker) {
    if (seeker.columns.length == 0) {
      return true;
    }
    seed(seeker, findFloors(seeker));
    seeker.restart();
    if (seeker.limit() == Float.MAX_VALUE) {
      return false;
    }
    double limit = MARGIN * seeker.limit() + Float.MIN_NORMAL;
    int allowed = Math.min(Strikes.MOST, 1 + seeker.columns.length / 6);
    strike(seeker, limit / allowed, seeker.columns.length / 2);
    int count = strikes.selectUnder(allowed);
    if (count > donors.rows / CROWD) {
      return false;
    }
    list(count);
    count = sift(seeker, count, limit);
    toRows(count);
    putInRowOrder(count);
    consider(seeker, count);
    return true;
  }

  /** Fills {@link #floors}, and returns a typical term, in which heavy columns count most. */
  private double findFloors(Seeker seeker) {
    double sum = Double.MIN_NORMAL;
    double squares = 0;
    for (int i = 0; i < seeker.columns.length; i++) {
      double mean = findFloors(floors[i], seeker.columns[i], seeker.cells[i]);
      sum += mean;
      squares += mean * mean;
    }
    return squares / sum;
  }

  private double findFloors(float[] floor, int column, float cell) {
    float weight = terms.weights[column];
    boolean squared = terms.isSquared(column);
    float[] least = index.least[column];
    float[] greatest = index.greatest[column];
    double sum = 0;
    for (int bin = 0; bin < floor.length; bin++) {
      float gap =
          cell < least[bin] ? least[bin] - cell : cell > greatest[bin] ? cell - greatest[bin] : 0;
      floor[bin] = squared ? weight * gap * gap : terms.of(column, gap);
      sum += floor[bin];
    }
    return sum / floor.length;
  }

  private void seed(Seeker seeker, double typical) {
    double term = NEAR * typical;
    int count = Integer.MAX_VALUE;
    for (int tries = 0; tries < 4 && count > 8 * seeds; tries++, term /= 8) {
      strike(seeker, term, 0);
      count = strikes.selectUnder(1);
    }
    for (int allowed = 2; allowed <= Strikes.MOST && count < seeds; allowed++) {
      count = strikes.selectUnder(allowed);
    }
    count = Math.min(count, 8 * seeds);
    list(count);
    toRows(count);
    consider(seeker, count);
  }

  private void toRows(int count) {
    for (int i = 0; i < count; i++) {
      near[i] = index.rows[near[i]];
    }
  }

  private void putInRowOrder(int count) {
    for (int i = 0; i < count; i++) {
      marks.set(near[i]);
    }
    for (int i = 0, row = -1; i < count; i++) {
      row = marks.nextSetBit(row + 1);
      near[i] = row;
    }
    marks.clear();
  }

  private void list(int count) {
    if (near.length < count) {
      near = new int[2 * count];
      totals = new int[near.length];
    }
    strikes.list(count, near);
  }

  /**
   * Gives a strike for each column in which a donor's term is sure to exceed {@code term}. In the
   * first {@code doubled} columns, twice the term gets two.
   */
  private void strike(Seeker seeker, double term, int doubled) {
    strikes.clear();
    int i = 0;
    while (i < seeker.columns.length) {
      int other = i < doubled || i + 1 == seeker.columns.length ? i : i + 1;
      double second = other == i ? 2 * term : term;
      strikes.add(
          below(seeker, i, term),
          above(seeker, i, term),
          below(seeker, other, second),
          above(seeker, other, second));
      i = other + 1;
    }
  }

  /** The donors so far below the query's i-th known cell that their terms exceed {@code term}. */
  private long[] below(Seeker seeker, int i, double term) {
    float[] floor = floors[i];
    int bins = 0;
    while (bins < floor.length && floor[bins] > term) {
      bins++;
    }
    return index.lowest[seeker.columns[i]][bins];
  }

  private long[] above(Seeker seeker, int i, double term) {
    float[] floor = floors[i];
    int bins = 0;
    while (bins < floor.length && floor[floor.length - 1 - bins] > term) {
      bins++;
    }
    return index.highest[seeker.columns[i]][bins];
  }

  /** Keeps on a list the donors whose bins allow them to be neighbours, and counts them. */
  private int sift(Seeker seeker, int listed, double limit) {
    // Under a mean, a column that is not shared takes its part of the limit with it.
    int part = terms.measure.isAveraged() ? WHOLE / seeker.columns.length : 0;
    for (int[] group : prices) {
      Arrays.fill(group, 0);
    }
    for (int i = 0; i < seeker.columns.length; i++) {
      int j = seeker.columns[i];
      price(prices[j / DonorIndex.GROUP], DonorIndex.firstCode(j), floors[i], WHOLE / limit, part);
    }
    Arrays.fill(totals, 0, listed, 0);
    int count = listed;
    for (int group = 0; group < prices.length; group++) {
      addPrices(totals, near, count, index.codes[group], prices[group]);
      count = keepAffordable(totals, near, count);
    }
    return count;
  }

  private static void price(int[] prices, int first, float[] floor, double scale, int hole) {
    for (int bin = 0; bin < floor.length; bin++) {
      prices[first + bin] = Math.min((int) (floor[bin] * scale), 2 * WHOLE);
    }
    prices[first + DonorIndex.BINS] = hole;
  }

  private static void addPrices(int[] totals, int[] near, int count, long[] codes, int[] prices) {
    // This is 255, in a form that spares the checks of the indices.
    int mask = prices.length - 1;
    for (int place = 0; place < count; place++) {
      long word = codes[near[place]];
      totals[place] +=
          prices[(int) word & mask]
              + prices[(int) (word >>> 8) & mask]
              + prices[(int) (word >>> 16) & mask]
              + prices[(int) (word >>> 24) & mask]
              + prices[(int) (word >>> 32) & mask]
              + prices[(int) (word >>> 40) & mask]
              + prices[(int) (word >>> 48) & mask]
              + prices[(int) (word >>> 56) & mask];
    }
  }

  /** Drops the candidates whose total is over the whole, and counts the rest. */
  private static int keepAffordable(int[] totals, int[] near, int count) {
    int kept = 0;
    for (int place = 0; place < count; place++) {
      int total = totals[place];
      near[kept] = near[place];
      totals[kept] = total;
      kept += (total - WHOLE - 1) >>> 31;
    }
    return kept;
  }

  /** Offers the first donors of a list, with the very sums that a scan would give. */
  private void consider(Seeker seeker, int count) {
    float[] sums = new float[count];
    long[] known = new long[count];
    for (int place = 0; place < count; place++) {
      known[place] = donors.known(near[place]);
    }
    for (int i = 0; i < seeker.columns.length; i++) {
      addTerms(sums, known, seeker.columns[i], seeker.cells[i]);
    }
    for (int place = 0; place < count; place++) {
      seeker.consider(near[place], sums[place]);
    }
  }

  private void addTerms(float[] sums, long[] known, int column, float cell) {
    float[] cells = index.cells;
    int width = donors.columns;
    float weight = terms.weights[column];
    boolean squared = terms.isSquared(column);
    for (int place = 0; place < sums.length; place++) {
      float difference =
          (cells[near[place] * width + column] - cell) * (int) (known[place] >>> column & 1);
      sums[place] += squared ? weight * difference * difference : terms.of(column, difference);
    }
  }
}
