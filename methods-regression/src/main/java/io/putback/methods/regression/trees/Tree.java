package io.putback.methods.regression.trees;

import io.putback.kernels.numerics.Sampling;
import java.util.Arrays;
import java.util.Objects;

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
    // All rows step down together, so that no row waits for another's loads or mispredictions.
    Arrays.fill(leaves, 0);
    int[] moving = Sampling.all(nodes[0] < 0 ? 0 : leaves.length);
    for (int count = moving.length, depth = 0; count > 0; depth++) {
      // The nodes of a saved tree could lead in a circle.
      Objects.checkIndex(depth, nodes.length);
      count = step(ranked, moving, count, leaves);
    }
  }

  /** Moves rows down one level, and keeps those that are not yet in a leaf. */
  private int step(float[] ranked, int[] moving, int count, int[] places) {
    int width = ranks.length;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int row = moving[k];
      int node = places[row];
      int side = side(ranked[row * width + nodes[node]], Float.intBitsToFloat(nodes[node + 1]));
      int next = node + 3 + (-side & (nodes[node + 2] - node - 3));
      places[row] = next;
      moving[kept] = row;
      kept += ~nodes[next] >>> 31;
    }
    return kept;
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
