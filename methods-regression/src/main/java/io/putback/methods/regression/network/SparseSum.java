package io.putback.methods.regression.network;

import io.putback.kernels.numerics.FloatVectors;

/** Scratch for weighted sums of rows that skip the zero weights, as half of a network's are. */
final class SparseSum {
  private final float[] weights;
  private final int[] places;
  private final float[][] rows;

  SparseSum(int most) {
    weights = new float[most];
    places = new int[most];
    rows = new float[most][];
  }

  /** Adds each weight times its row to {@code sum}. */
  void add(float[] sum, float[] allWeights, float[][] allRows) {
    int count = 0;
    for (int i = 0; i < allWeights.length; i++) {
      weights[count] = allWeights[i];
      places[count] = i;
      count += -(Float.floatToRawIntBits(allWeights[i]) & Integer.MAX_VALUE) >>> 31;
    }
    for (int k = 0; k < count; k++) {
      rows[k] = allRows[places[k]];
    }
    FloatVectors.addRows(sum, 0, sum.length, weights, rows, 0, count);
  }
}
