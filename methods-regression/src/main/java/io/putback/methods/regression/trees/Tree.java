package io.putback.methods.regression.trees;

/**
 * A grown tree, depth first in one array. A split is its column, the bits of its cut and the place
 * of its right child; the left child follows it. A leaf is minus its number of entries, and then
 * those: the bits of its mean, or its rows, or their labels (just one if they agree).
 *
 * @param nodes the splits and leaves
 * @param ranks for each label column, where each label lies on this tree's axis; empty for numbers
 */
record Tree(int[] nodes, float[][] ranks) {
  /** 1 if a value lies right of a cut and 0 if not, with no branch to mispredict. */
  static int side(float value, float cut) {
    return Float.floatToRawIntBits(cut - value) >>> 31;
  }

  /**
   * Finds the leaf of each row of a matrix.
   *
   * @param ranked a copy of the matrix, whose label columns this overwrites
   */
  void descend(float[] matrix, float[] ranked, int[] leaves) {
    int width = ranks.length;
    for (int f = 0; f < width; f++) {
      for (int at = f; ranks[f].length > 0 && at < matrix.length; at += width) {
        ranked[at] = ranks[f][(int) matrix[at]];
      }
    }
    for (int i = 0; i < leaves.length; i++) {
      int node = 0;
      for (int feature = nodes[0]; feature >= 0; feature = nodes[node]) {
        node =
            side(ranked[i * width + feature], Float.intBitsToFloat(nodes[node + 1])) == 0
                ? node + 3
                : nodes[node + 2];
      }
      leaves[i] = node;
    }
  }

  float mean(int leaf) {
    return Float.intBitsToFloat(nodes[leaf + 1]);
  }

  int size(int leaf) {
    return -nodes[leaf];
  }

  int member(int leaf, int index) {
    return nodes[leaf + 1 + index];
  }

  /** Adds the labels' shares in a leaf to {@code votes}. */
  void vote(int leaf, double[] votes) {
    for (int k = 0; k < size(leaf); k++) {
      votes[member(leaf, k)] += 1.0 / size(leaf);
    }
  }

  long bytes() {
    long entries = nodes.length + ranks.length + 16L;
    for (float[] labels : ranks) {
      entries += labels.length;
    }
    return 4 * entries;
  }
}
