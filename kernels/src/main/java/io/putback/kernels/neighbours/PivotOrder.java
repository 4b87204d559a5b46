package io.putback.kernels.neighbours;

import io.putback.api.Context;
import java.util.Arrays;

/** An order of donors in which those that are alike tend to be close. It affects only speed. */
final class PivotOrder {
  private static final int PIVOTS = 48;

  private PivotOrder() {}

  /** The place of each donor: beside the others with the same nearest pivot. */
  static int[] places(DonorBlocks donors, Context context) {
    int[] homes = new int[donors.rows];
    context.forEach(
        donors.values.length,
        block -> {
          float[] nearest = new float[donors.size(block)];
          Arrays.fill(nearest, Float.POSITIVE_INFINITY);
          for (int pivot = 0; pivot < PIVOTS; pivot++) {
            float[] sums = squaresTo(donors, (int) ((long) pivot * donors.rows / PIVOTS), block);
            claim(pivot, sums, nearest, homes, block * DonorBlocks.BLOCK);
          }
        });
    int[] next = new int[PIVOTS + 1];
    for (int home : homes) {
      next[home + 1]++;
    }
    for (int pivot = 0; pivot < PIVOTS; pivot++) {
      next[pivot + 1] += next[pivot];
    }
    Arrays.setAll(homes, row -> next[homes[row]]++);
    return homes;
  }

  private static float[] squaresTo(DonorBlocks donors, int pivot, int block) {
    float[] sums = new float[donors.size(block)];
    for (int j = 0; j < donors.columns; j++) {
      float cell = donors.values[pivot / DonorBlocks.BLOCK][j][pivot % DonorBlocks.BLOCK];
      DistanceLoops.addSquares(sums, donors.values[block][j], donors.masks[block][j], cell, 1);
    }
    return sums;
  }

  private static void claim(int pivot, float[] sums, float[] nearest, int[] homes, int first) {
    for (int i = 0; i < sums.length; i++) {
      if (sums[i] < nearest[i]) {
        nearest[i] = sums[i];
        homes[first + i] = pivot;
      }
    }
  }
}
