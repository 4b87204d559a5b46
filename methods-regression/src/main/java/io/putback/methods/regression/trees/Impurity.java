package io.putback.methods.regression.trees;

/** Scores the cuts of one node at a time, by how much they lower the target's sum of squares. */
abstract class Impurity {
  /** The tree's rows, one after another. */
  final float[] cells;

  final int width;

  /** The rows, arranged so that each node's are together. */
  final int[] order;

  int from;
  int to;

  private final long[] occupied = new long[SplitScale.BINS / 64];

  Impurity(float[] cells, int width, int[] order) {
    this.cells = cells;
    this.width = width;
    this.order = order;
  }

  /** Takes the target of each of a new tree's rows. */
  abstract void load(double[] answers);

  /** Moves to a node, and tells whether its targets differ. */
  final boolean open(int from, int to) {
    this.from = from;
    this.to = to;
    return total();
  }

  abstract boolean total();

  /** Scores given cuts; one that leaves a side under {@code smallest} rows scores -1. */
  abstract void score(CandidateSplits candidates, int smallest);

  abstract void deposit(int bin, int row);

  abstract void emptyLeft();

  /** Moves a bin's rows to the left side, empties the bin, and returns the rows on that side. */
  abstract int moveLeft(int bin);

  abstract double gain(int left);

  /**
   * Finds and scores the best cut of each candidate, in time that follows the rows, not the bins.
   */
  final void search(CandidateSplits candidates, int smallest) {
    for (int c = 0; c < candidates.count; c++) {
      int feature = candidates.features[c];
      for (int i = from; i < to; i++) {
        int bin = (int) cells[order[i] * width + feature];
        occupied[bin >> 6] |= 1L << bin;
        deposit(bin, order[i]);
      }
      scan(candidates, c, smallest);
    }
  }

  private void scan(CandidateSplits candidates, int c, int smallest) {
    emptyLeft();
    double best = -1;
    int left = 0;
    int previous = 0;
    for (int word = 0; word < occupied.length; word++) {
      for (long bits = occupied[word]; bits != 0; bits &= bits - 1) {
        int bin = word * 64 + Long.numberOfTrailingZeros(bits);
        double gain = left >= smallest && to - from - left >= smallest ? gain(left) : -1;
        if (gain > best) {
          best = gain;
          candidates.cuts[c] = (previous + bin) / 2f;
        }
        left = moveLeft(bin);
        previous = bin;
      }
      occupied[word] = 0;
    }
    candidates.gains[c] = best;
  }
}
