package io.putback.methods.regression.trees;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * One thread's workspace for growing trees on samples of one size. It allocates nothing per node.
 */
final class TreeGrower {
  private static final float[] NUMBER = {};
  private static final int FEW_ROWS = 64;

  private final float[] matrix;
  private final int[] levels;
  private final int classes;
  private final TreeLimits shape;
  private final int width;
  private final float[] cells;
  private final double[] targets;
  private final int[] order;
  private final int[] spare;
  private final int[] features;
  private final int[] nodes;
  private final int[] pending;
  private final CandidateSplits candidates;
  private final Impurity impurity;
  private int used;

  /**
   * A workspace for samples of {@code size} rows of a matrix.
   *
   * @param levels the number of labels of each column of the matrix; 0 for numbers
   * @param classes the number of labels of the target; 0 for a number
   */
  TreeGrower(float[] matrix, int[] levels, int classes, int size, TreeLimits shape) {
    this.matrix = matrix;
    this.levels = levels;
    this.classes = classes;
    this.shape = shape;
    width = levels.length;
    cells = new float[size * width];
    targets = new double[size];
    order = new int[size];
    spare = new int[size];
    features = new int[width];
    nodes = new int[5 * size];
    pending = new int[4 * (Math.min(size, shape.depth()) + 2)];
    candidates = new CandidateSplits(width);
    // Of two labels, the second one's indicator is a number with the same best cuts.
    impurity =
        classes > 2
            ? new LabelImpurity(cells, width, order, classes)
            : new NumberImpurity(cells, width, order);
  }

  /**
   * Grows a tree on the first rows of {@code sample}, which are in random order, and adds each
   * split's gain to its column's entry in {@code gains}.
   */
  Tree grow(double[] answers, int[] sample, double[] gains, RandomGenerator random) {
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(matrix, sample[i] * width, cells, i * width, width);
      targets[i] = answers[sample[i]];
      order[i] = i;
    }
    Arrays.setAll(features, f -> f);
    float[][] ranks = rankLabels(random);
    impurity.load(targets);
    used = 0;
    int top = push(0, 0, order.length, 0, -1);
    while (top > 0) {
      top = growNode(top - 4, sample, gains, random);
    }
    return new Tree(Arrays.copyOf(nodes, used), ranks);
  }

  /** Makes the pending node at {@code top} a leaf or a split, and returns the new top. */
  private int growNode(int top, int[] sample, double[] gains, RandomGenerator random) {
    int from = pending[top];
    int to = pending[top + 1];
    int depth = pending[top + 2];
    if (pending[top + 3] >= 0) {
      nodes[pending[top + 3]] = used;
    }
    boolean splits = to - from >= shape.smallestSplit() && depth < shape.depth();
    int judged = judgedRows(to - from);
    int best = splits ? choose(from, from + judged, random) : -1;
    if (best < 0 && splits && judged < to - from) {
      judged = to - from;
      best = choose(from, to, random);
    }
    if (best < 0) {
      addLeaf(from, to, sample);
      return top;
    }
    int feature = candidates.features[best];
    gains[feature] += candidates.gains[best] * (to - from) / judged;
    int middle = partition(from, to, feature, candidates.cuts[best]);
    nodes[used] = feature;
    nodes[used + 1] = Float.floatToRawIntBits(candidates.cuts[best]);
    used += 3;
    return push(push(top, middle, to, depth + 1, used - 1), from, middle, depth + 1, -1);
  }

  /** A few random cuts of a large node are told apart as well by a part of its rows. */
  private int judgedRows(int rows) {
    return shape.bestCuts() || rows <= FEW_ROWS ? rows : FEW_ROWS + (rows - FEW_ROWS) / 8;
  }

  private int push(int top, int from, int to, int depth, int link) {
    pending[top] = from;
    pending[top + 1] = to;
    pending[top + 2] = depth;
    pending[top + 3] = link;
    return top + 4;
  }

  private float[][] rankLabels(RandomGenerator random) {
    float[][] ranks = new float[width][];
    double[] scores = targets;
    if (classes > 2) {
      // A target's labels have no mean, so each tree gives them random scores.
      double[] byClass = new double[classes];
      Arrays.setAll(byClass, label -> random.nextGaussian());
      scores = Arrays.stream(targets).map(label -> byClass[(int) label]).toArray();
    }
    for (int f = 0; f < width; f++) {
      ranks[f] = NUMBER;
      if (levels[f] > 2) {
        for (int i = 0; i < spare.length; i++) {
          spare[i] = (int) cells[i * width + f];
        }
        ranks[f] = LabelOrder.ranks(levels[f], spare, scores, random);
        for (int i = 0; i < spare.length; i++) {
          cells[i * width + f] = ranks[f][spare[i]];
        }
      }
    }
    return ranks;
  }

  /** Tries random columns that vary in the node, and returns the best candidate, or -1. */
  private int choose(int from, int to, RandomGenerator random) {
    if (!impurity.open(from, to)) {
      return -1;
    }
    int count = 0;
    for (int drawn = 0; drawn < width && count < shape.candidates(); drawn++) {
      long bits = random.nextLong();
      int other = drawn + (int) (((bits >>> 32) * (width - drawn)) >>> 32);
      int feature = features[other];
      features[other] = features[drawn];
      features[drawn] = feature;
      float cut = randomCut(from, to, feature, (bits & 0xFFFFFF) * 0x1p-24f);
      if (!Float.isNaN(cut)) {
        candidates.features[count] = feature;
        candidates.cuts[count++] = cut;
      }
    }
    candidates.count = count;
    if (shape.bestCuts()) {
      impurity.search(candidates, shape.smallestLeaf());
    } else {
      impurity.score(candidates, shape.smallestLeaf());
    }
    return candidates.best();
  }

  /**
   * A point within the range of a few of the node's rows, which saves a pass over all of them; NaN
   * if the column is constant in the node.
   */
  private float randomCut(int from, int to, int feature, float position) {
    float a = cells[order[from] * width + feature];
    float b = cells[order[to - 1] * width + feature];
    float c = cells[order[from + 1] * width + feature];
    float d = cells[order[to - 2] * width + feature];
    float low = Math.min(Math.min(a, b), Math.min(c, d));
    float high = Math.max(Math.max(a, b), Math.max(c, d));
    if (low < high) {
      return low + position * (high - low);
    }
    for (int i = from + 1; i < to; i++) {
      float value = cells[order[i] * width + feature];
      if (value != low) {
        return low + position * (value - low);
      }
    }
    return Float.NaN;
  }

  private int partition(int from, int to, int feature, float cut) {
    int left = from;
    int right = 0;
    for (int i = from; i < to; i++) {
      int row = order[i];
      int side = Tree.side(cells[row * width + feature], cut);
      order[left] = row;
      spare[right] = row;
      left += 1 - side;
      right += side;
    }
    System.arraycopy(spare, 0, order, left, right);
    return left;
  }

  private void addLeaf(int from, int to, int[] sample) {
    if (classes > 0) {
      int first = used++;
      boolean pure = true;
      for (int i = from; i < to; i++) {
        nodes[used] = (int) targets[order[i]];
        pure &= nodes[used++] == nodes[first + 1];
      }
      used = pure ? first + 2 : used;
      nodes[first] = first + 1 - used;
    } else if (shape.members()) {
      nodes[used++] = from - to;
      for (int i = from; i < to; i++) {
        nodes[used++] = sample[order[i]];
      }
    } else {
      double sum = 0;
      for (int i = from; i < to; i++) {
        sum += targets[order[i]];
      }
      nodes[used++] = -1;
      nodes[used++] = Float.floatToRawIntBits((float) (sum / (to - from)));
    }
  }
}
