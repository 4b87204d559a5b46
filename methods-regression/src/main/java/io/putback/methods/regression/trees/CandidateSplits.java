package io.putback.methods.regression.trees;

/** The cuts under trial at a node. The arrays have room to be read four at a time. */
final class CandidateSplits {
  final int[] features;
  final float[] cuts;
  final double[] gains;
  int count;

  CandidateSplits(int most) {
    features = new int[most + 3];
    cuts = new float[most + 3];
    gains = new double[most + 3];
  }

  /** The first of those with the highest gain, or -1 if none is allowed. */
  int best() {
    int best = -1;
    double highest = -1;
    for (int c = 0; c < count; c++) {
      if (gains[c] > highest) {
        highest = gains[c];
        best = c;
      }
    }
    return best;
  }
}
