package io.putback.kernels.neighbours;

import io.putback.kernels.distances.ColumnwiseMeasure;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The fast scan. A batch of queries meets each block of donors while that is in cache. Only sums
 * are computed for every pair; shared columns are counted for the few donors that could be near.
 *
 * <p>A sum only grows, so a donor that is too far after a few columns is dropped (the partial
 * distances of Bei and Gray 1985). The columns in which the query stands out most go first.
 */
final class BlockScan implements DonorScan {
  /** The heaviest column's weight, high in the range of a float so that light ones still count. */
  private static final double HEAVIEST = 0x1p60;

  /** A donor taken alone costs as much as several in the vector loop; past this share, none is. */
  private static final int CROWD = DonorBlocks.BLOCK / 4;

  /** Above this many survivors the next block is sifted later, and below the other sooner. */
  private static final int MANY = DonorBlocks.BLOCK / 14;

  private static final int FEW = DonorBlocks.BLOCK / 50;

  private final DonorBlocks donors;
  private final ColumnwiseMeasure measure;
  private final double[] factors;
  private final float[] weights;
  private final double sumUnit;

  /** The columns of positive weight. */
  private final int[] used;

  static BlockScan of(DonorBlocks donors, ColumnwiseMeasure measure, double[] weights) {
    double[] factors = new double[donors.columns];
    Arrays.setAll(
        factors,
        j ->
            measure.factor(j)
                * (measure.isMatched(j) ? 1 : Math.pow(donors.units[j], measure.order())));
    return new BlockScan(donors, measure, factors, weights);
  }

  private BlockScan(
      DonorBlocks donors, ColumnwiseMeasure measure, double[] factors, double[] columnWeights) {
    this.donors = donors;
    this.measure = measure;
    this.factors = factors;
    used = IntStream.range(0, donors.columns).filter(j -> columnWeights[j] > 0).toArray();
    double heaviest = Double.MIN_NORMAL;
    for (int j : used) {
      heaviest = Math.max(heaviest, columnWeights[j] * factors[j]);
    }
    sumUnit = Math.max(Math.scalb(1 / HEAVIEST, Math.getExponent(heaviest)), Double.MIN_NORMAL);
    weights = new float[donors.columns];
    for (int j : used) {
      weights[j] = (float) (columnWeights[j] * factors[j] / sumUnit);
    }
  }

  @Override
  public DonorScan weighted(double[] columnWeights) {
    return new BlockScan(donors, measure, factors, columnWeights);
  }

  @Override
  public Neighbours[][] nearest(Query[] batch, int k, boolean ties) {
    double slack = ties ? Math.pow(Neighbours.TIE, measure.order()) : 0;
    Seeker[] seekers = new Seeker[batch.length];
    Arrays.setAll(seekers, i -> new Seeker(batch[i], k, slack));
    float[] sums = new float[donors.size(0)];
    int[] near = new int[DonorBlocks.BLOCK];
    for (int block = 0; block < donors.values.length; block++) {
      for (Seeker seeker : seekers) {
        seeker.meet(block, sums, near);
      }
    }
    Neighbours[][] found = new Neighbours[batch.length][];
    Arrays.setAll(found, i -> seekers[i].finish());
    return found;
  }

  /** One query on its way through the blocks. */
  private final class Seeker {
    private final Query query;
    private final Shortlist[] lists;
    private final long[] wanted = new long[donors.words];

    /** The query's known columns: {@link #squared} of them that are squared, then the rest. */
    private final int[] columns = new int[used.length];

    private final float[] cells = new float[used.length];
    private int squared;
    private int count;

    /**
     * How many columns are added for every donor before sifting; even, and it affects only speed.
     */
    private int lead = 4;

    /** No greater key can enter any list. */
    private double bound = Double.POSITIVE_INFINITY;

    /** Nor can a greater sum, even from a donor that shares every column. */
    private float limit = Float.MAX_VALUE;

    Seeker(Query query, int k, double slack) {
      this.query = query;
      lists = new Shortlist[query.needs.length];
      Arrays.setAll(lists, i -> new Shortlist(k, slack));
      for (int j : used) {
        if (!Double.isNaN(query.row[j])) {
          wanted[j / Long.SIZE] |= 1L << j;
          int place = measure.order() == 2 && !measure.isMatched(j) ? squared++ : count;
          columns[count] = columns[place];
          cells[count++] = cells[place];
          columns[place] = j;
          cells[place] = donors.encode(j, query.row[j]);
        }
      }
      if (donors.values.length > 2) {
        putTellingColumnsFirst();
      }
    }

    private void putTellingColumnsFirst() {
      long[] ranked = new long[squared];
      for (int i = 0; i < squared; i++) {
        float promise = (float) (weights[columns[i]] * donors.scatter(columns[i], cells[i]));
        ranked[i] = (long) -Float.floatToRawIntBits(promise) << 32 | columns[i];
      }
      Arrays.sort(ranked);
      for (int i = 0; i < squared; i++) {
        columns[i] = (int) ranked[i];
        cells[i] = donors.encode(columns[i], query.row[columns[i]]);
      }
    }

    /** Offers a block's donors to the lists. The arrays are scratch space. */
    void meet(int block, float[] sums, int[] near) {
      Arrays.fill(sums, 0);
      // Sifting costs as much as a few columns.
      int added = limit < Float.MAX_VALUE && lead + 4 < squared ? lead : squared;
      addSquares(block, sums, 0, added);
      if (added < squared) {
        int survivors = DistanceLoops.sift(sums, donors.size(block), limit, near);
        if (survivors <= CROWD) {
          lead += survivors > MANY ? 2 : survivors < FEW && lead > 2 ? -2 : 0;
          follow(block, sums, added, near, survivors);
          return;
        }
        lead += 2 * (1 + lead / 4);
        addSquares(block, sums, added, squared);
      }
      addOthers(block, sums);
      int end = count == 0 ? 0 : donors.size(block);
      for (int i = DistanceLoops.nextWithin(sums, 0, end, limit);
          i < end;
          i = DistanceLoops.nextWithin(sums, i + 1, end, limit)) {
        consider(block * DonorBlocks.BLOCK + i, sums[i]);
      }
    }

    /** Completes the sums of the donors that survived the first columns, while any is left. */
    private void follow(int block, float[] sums, int added, int[] near, int survivors) {
      float[][] values = donors.values[block];
      float[][] masks = donors.masks[block];
      int left = survivors;
      for (int i = added; i < squared && left > 0; i += 2) {
        // An odd column out is paired with itself, at no weight.
        int next = Math.min(i + 1, squared - 1);
        int a = columns[i];
        int b = columns[next];
        left =
            DistanceLoops.addSquaresAndSift(
                sums,
                near,
                left,
                limit,
                values[a],
                masks[a],
                cells[i],
                weights[a],
                values[b],
                masks[b],
                cells[next],
                next > i ? weights[b] : 0);
      }
      if (left > 0) {
        addOthers(block, sums);
      }
      for (int place = 0; place < left; place++) {
        consider(block * DonorBlocks.BLOCK + near[place], sums[near[place]]);
      }
    }

    private void addSquares(int block, float[] sums, int from, int to) {
      float[][] values = donors.values[block];
      float[][] masks = donors.masks[block];
      for (int i = from; i < to; i++) {
        int j = columns[i];
        if (i + 1 < to && !donors.complete[j]) {
          int next = columns[i + 1];
          DistanceLoops.addSquares(
              sums,
              values[j],
              masks[j],
              cells[i],
              weights[j],
              values[next],
              masks[next],
              cells[i + 1],
              weights[next]);
          i++;
        } else if (donors.complete[j]) {
          DistanceLoops.addSquares(sums, values[j], cells[i], weights[j]);
        } else {
          DistanceLoops.addSquares(sums, values[j], masks[j], cells[i], weights[j]);
        }
      }
    }

    private void addOthers(int block, float[] sums) {
      float[][] values = donors.values[block];
      float[][] masks = donors.masks[block];
      for (int i = squared; i < count; i++) {
        int j = columns[i];
        if (measure.isMatched(j)) {
          DistanceLoops.addMismatches(sums, values[j], masks[j], cells[i], weights[j]);
        } else if (measure.order() == 1) {
          DistanceLoops.addAbsolutes(sums, values[j], masks[j], cells[i], weights[j]);
        } else {
          DistanceLoops.addPowers(sums, values[j], masks[j], cells[i], weights[j], measure.order());
        }
      }
    }

    private void consider(int donor, float sum) {
      int shared = donors.shared(donor, wanted);
      double key = measure.isAveraged() ? sum / (double) shared : sum;
      if (key <= bound && shared >= (query.covering ? count : 1) && !query.skips(donor)) {
        offer(donor, key);
      }
    }

    private void offer(int donor, double key) {
      double widest = -1;
      for (int list = 0; list < lists.length; list++) {
        if (query.needs[list] == Query.NONE || donors.gives(donor, query.needs[list])) {
          lists[list].offer(donor, key);
        }
        widest = Math.max(widest, lists[list].bound());
      }
      bound = widest;
      limit = (float) Math.min(measure.isAveraged() ? widest * count : widest, Float.MAX_VALUE);
    }

    Neighbours[] finish() {
      Neighbours[] found = new Neighbours[lists.length];
      Arrays.setAll(found, i -> lists[i].finish(key -> measure.root(key * sumUnit)));
      return found;
    }
  }
}
