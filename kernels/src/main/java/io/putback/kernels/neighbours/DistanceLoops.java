package io.putback.kernels.neighbours;

/**
 * The hot loops. Each adds the terms of one column to the sums of a block of donors. They are plain
 * counted loops with a 0/1 mask in place of a branch, which HotSpot vectorises. It does not do so
 * reliably for a body of more than two columns; DistanceBenchmark tells.
 */
final class DistanceLoops {
  private DistanceLoops() {}

  static void addSquares(float[] sums, float[] values, float[] mask, float cell, float weight) {
    for (int i = 0; i < values.length; i++) {
      float difference = (values[i] - cell) * mask[i];
      sums[i] += weight * difference * difference;
    }
  }

  /** Two columns at once, to the very bits that one after the other would give. */
  static void addSquares(
      float[] sums,
      float[] first,
      float[] firstMask,
      float firstCell,
      float firstWeight,
      float[] second,
      float[] secondMask,
      float secondCell,
      float secondWeight) {
    for (int i = 0; i < first.length; i++) {
      float a = (first[i] - firstCell) * firstMask[i];
      float b = (second[i] - secondCell) * secondMask[i];
      sums[i] = sums[i] + firstWeight * a * a + secondWeight * b * b;
    }
  }

  static void addSquares(float[] sums, float[] values, float cell, float weight) {
    for (int i = 0; i < values.length; i++) {
      float difference = values[i] - cell;
      sums[i] += weight * difference * difference;
    }
  }

  static void addAbsolutes(float[] sums, float[] values, float[] mask, float cell, float weight) {
    for (int i = 0; i < values.length; i++) {
      sums[i] += weight * mask[i] * Math.abs(values[i] - cell);
    }
  }

  static void addMismatches(float[] sums, float[] values, float[] mask, float cell, float weight) {
    for (int i = 0; i < values.length; i++) {
      sums[i] += weight * mask[i] * mismatch(values[i] - cell);
    }
  }

  /** 0 for no difference, and 1 for any of ordinary size. A quotient is cheaper than a minimum. */
  static float mismatch(float difference) {
    float size = Math.abs(difference);
    return size / (size + Float.MIN_NORMAL);
  }

  static void addPowers(
      float[] sums, float[] values, float[] mask, float cell, float weight, double order) {
    for (int i = 0; i < values.length; i++) {
      sums[i] += (float) (weight * Math.pow(Math.abs(values[i] - cell) * mask[i], order));
    }
  }

  /**
   * Lists in {@code near}, whose length is a power of two, the first {@code end} sums that are at
   * most a limit, and counts them.
   */
  static int sift(float[] sums, int end, float limit, int[] near) {
    int beyond = firstBitsBeyond(limit);
    int kept = 0;
    for (int i = 0; i < end; i++) {
      // The mask changes nothing, but spares the check of the index.
      near[kept & (near.length - 1)] = i;
      kept += (Float.floatToRawIntBits(sums[i]) - beyond) >>> 31;
    }
    return kept;
  }

  /**
   * Adds the masked squares of two columns for the listed donors alone, to the very bits that the
   * loop over all would give. Keeps on the list those still within the limit, and counts them.
   */
  static int addSquaresAndSift(
      float[] sums,
      int[] near,
      int count,
      float limit,
      float[] first,
      float[] firstMask,
      float firstCell,
      float firstWeight,
      float[] second,
      float[] secondMask,
      float secondCell,
      float secondWeight) {
    int beyond = firstBitsBeyond(limit);
    int kept = 0;
    for (int place = 0; place < count; place++) {
      int i = near[place];
      float a = (first[i] - firstCell) * firstMask[i];
      float b = (second[i] - secondCell) * secondMask[i];
      float sum = sums[i] + firstWeight * a * a + secondWeight * b * b;
      sums[i] = sum;
      near[kept] = i;
      kept += (Float.floatToRawIntBits(sum) - beyond) >>> 31;
    }
    return kept;
  }

  /** Floats that are not negative rise with their bits, which can be compared without a branch. */
  private static int firstBitsBeyond(float limit) {
    return Float.floatToRawIntBits(Math.max(limit, 0f)) + 1;
  }

  /** The first index from {@code from} whose sum is at most {@code limit}, or else {@code end}. */
  static int nextWithin(float[] sums, int from, int end, float limit) {
    for (int i = from; i < end; i++) {
      if (sums[i] <= limit) {
        return i;
      }
    }
    return end;
  }
}
