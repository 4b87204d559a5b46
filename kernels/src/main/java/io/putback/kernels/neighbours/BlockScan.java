package io.putback.kernels.neighbours;

import io.putback.api.Context;
import io.putback.kernels.distances.ColumnwiseMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The fast scan. A batch of queries meets each block of donors while that is in cache. Only sums
 * are computed for every pair; shared columns are counted for the few donors that could be near.
 *
 * <p>A sum only grows, so a donor that is too far after a few columns is dropped (the partial
 * distances of Bei and Gray 1985). The columns in which the query stands out most go first. With
 * many queries and donors, an {@link IndexSearch} takes the queries that it is faster for.
 */
final class BlockScan implements DonorScan {
  /** A donor taken alone costs as much as several in the vector loop; past this share, none is. */
  private static final int CROWD = DonorBlocks.BLOCK / 4;

  /** Above this many survivors the next block is sifted later, and below the other sooner. */
  private static final int MANY = DonorBlocks.BLOCK / 14;

  private static final int FEW = DonorBlocks.BLOCK / 50;

  /** A batch gives up on the index once it has failed more than one query in so many. */
  private static final int PATIENCE = 4;

  private final DonorBlocks donors;
  private final Terms terms;

  static BlockScan of(DonorBlocks donors, ColumnwiseMeasure measure, double[] weights) {
    return new BlockScan(donors, new Terms(donors, measure, weights));
  }

  private BlockScan(DonorBlocks donors, Terms terms) {
    this.donors = donors;
    this.terms = terms;
  }

  @Override
  public DonorScan weighted(double[] weights) {
    return of(donors, terms.measure, weights);
  }

  @Override
  public void prepare(int queries, int k, Context context) {
    if (IndexSearch.pays(donors.rows, terms.used.length, k)) {
      donors.expect(queries, context);
    }
  }

  @Override
  public Neighbours[][] nearest(Query[] batch, int k, boolean ties) {
    DonorIndex index = IndexSearch.pays(donors.rows, terms.used.length, k) ? donors.index() : null;
    donors.count(batch.length);
    IndexSearch search = index == null ? null : new IndexSearch(donors, index, terms, k);
    Seeker[] seekers = new Seeker[batch.length];
    List<Pass> passes = new ArrayList<>();
    for (int i = 0; i < batch.length; i++) {
      seekers[i] = new Seeker(donors, terms, batch[i], k, ties);
      if (search == null || PATIENCE * (passes.size() - 1) > i || !search.complete(seekers[i])) {
        passes.add(new Pass(seekers[i]));
      }
    }
    float[] sums = new float[donors.size(0)];
    int[] near = new int[DonorBlocks.BLOCK];
    for (int block = 0; block < donors.values.length; block++) {
      for (Pass pass : passes) {
        pass.meet(block, sums, near);
      }
    }
    Neighbours[][] found = new Neighbours[batch.length][];
    Arrays.setAll(found, i -> seekers[i].finish());
    return found;
  }

  /** One query on its way through the blocks. */
  private final class Pass {
    private final Seeker seeker;
    private final int[] columns;
    private final float[] cells;
    private final int squared;

    /**
     * How many columns are added for every donor before sifting; even, and it affects only speed.
     */
    private int lead = 4;

    Pass(Seeker seeker) {
      this.seeker = seeker;
      columns = seeker.columns;
      cells = seeker.cells;
      squared = seeker.squared;
    }

    /** Offers a block's donors to the lists. The arrays are scratch space. */
    void meet(int block, float[] sums, int[] near) {
      float limit = seeker.limit();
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
      int end = columns.length == 0 ? 0 : donors.size(block);
      for (int i = DistanceLoops.nextWithin(sums, 0, end, limit);
          i < end;
          i = DistanceLoops.nextWithin(sums, i + 1, end, seeker.limit())) {
        seeker.consider(block * DonorBlocks.BLOCK + i, sums[i]);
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
                seeker.limit(),
                values[a],
                masks[a],
                cells[i],
                terms.weights[a],
                values[b],
                masks[b],
                cells[next],
                next > i ? terms.weights[b] : 0);
      }
      if (left > 0) {
        addOthers(block, sums);
      }
      for (int place = 0; place < left; place++) {
        seeker.consider(block * DonorBlocks.BLOCK + near[place], sums[near[place]]);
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
              terms.weights[j],
              values[next],
              masks[next],
              cells[i + 1],
              terms.weights[next]);
          i++;
        } else if (donors.complete[j]) {
          DistanceLoops.addSquares(sums, values[j], cells[i], terms.weights[j]);
        } else {
          DistanceLoops.addSquares(sums, values[j], masks[j], cells[i], terms.weights[j]);
        }
      }
    }

    private void addOthers(int block, float[] sums) {
      for (int i = squared; i < columns.length; i++) {
        int j = columns[i];
        terms.add(sums, j, donors.values[block][j], donors.masks[block][j], cells[i]);
      }
    }
  }
}
