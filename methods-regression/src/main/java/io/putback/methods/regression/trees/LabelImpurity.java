package io.putback.methods.regression.trees;

/**
 * Gini's impurity: the sum of squares of the labels' indicators. The work at a node follows its
 * rows and the labels among them, however many labels the column has.
 */
final class LabelImpurity extends Impurity {
  private final int[] labels;
  private final int[] totals;
  private final int[] side;
  private final int[] present;

  /** Each bin's rows as a linked list; entries are a row plus one, and 0 ends a list. */
  private final int[] heads = new int[SplitScale.BINS];

  private final int[] links;
  private int presentCount;
  private int leftCount;
  private long totalSquares;
  private long sideSquares;
  private long products;

  LabelImpurity(float[] cells, int width, int[] order, int levels) {
    super(cells, width, order);
    labels = new int[order.length];
    links = new int[order.length];
    totals = new int[levels];
    side = new int[levels];
    present = new int[levels];
  }

  @Override
  void load(double[] answers) {
    for (int row = 0; row < labels.length; row++) {
      labels[row] = (int) answers[row];
    }
  }

  @Override
  boolean total() {
    for (int k = 0; k < presentCount; k++) {
      totals[present[k]] = 0;
    }
    presentCount = 0;
    totalSquares = 0;
    for (int i = from; i < to; i++) {
      int label = labels[order[i]];
      if (totals[label] == 0) {
        present[presentCount++] = label;
      }
      totalSquares += 2L * totals[label]++ + 1;
    }
    return presentCount > 1;
  }

  @Override
  void score(CandidateSplits candidates, int smallest) {
    for (int c = 0; c < candidates.count; c++) {
      emptyLeft();
      int feature = candidates.features[c];
      float cut = candidates.cuts[c];
      for (int i = from; i < to; i++) {
        side[labels[order[i]]] += Tree.side(cells[order[i] * width + feature], cut);
      }
      int count = 0;
      for (int k = 0; k < presentCount; k++) {
        int rows = side[present[k]];
        count += rows;
        sideSquares += (long) rows * rows;
        products += (long) rows * totals[present[k]];
      }
      candidates.gains[c] = count >= smallest && to - from - count >= smallest ? gain(count) : -1;
    }
  }

  @Override
  void deposit(int bin, int row) {
    links[row] = heads[bin];
    heads[bin] = row + 1;
  }

  @Override
  void emptyLeft() {
    for (int k = 0; k < presentCount; k++) {
      side[present[k]] = 0;
    }
    leftCount = 0;
    sideSquares = 0;
    products = 0;
  }

  @Override
  int moveLeft(int bin) {
    for (int entry = heads[bin]; entry != 0; entry = links[entry - 1]) {
      int label = labels[entry - 1];
      sideSquares += 2L * side[label]++ + 1;
      products += totals[label];
      leftCount++;
    }
    heads[bin] = 0;
    return leftCount;
  }

  @Override
  double gain(int left) {
    int rows = to - from;
    double share = (double) left / rows;
    double excess = sideSquares - 2 * share * products + share * share * totalSquares;
    return Math.max(excess, 0) / (share * (rows - left));
  }
}
