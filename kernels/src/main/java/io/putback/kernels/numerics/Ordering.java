package io.putback.kernels.numerics;

import java.util.Arrays;

/** Sorting that keeps track of where each value came from. */
public final class Ordering {
  private static final int BITS = 11;
  private static final int DIGITS = 1 << BITS;

  private Ordering() {}

  /** The positions of the values, from the lowest to the highest; ties stay in order. */
  public static int[] ascending(float[] values) {
    long[] keyed = new long[values.length];
    for (int i = 0; i < keyed.length; i++) {
      int bits = Float.floatToRawIntBits(values[i] + 0f);
      // With a negative float's other bits flipped, integers sort as the floats do.
      keyed[i] = (long) (bits ^ ((bits >> 31) >>> 1)) << 32 | i;
    }
    if (keyed.length < DIGITS / 4) {
      Arrays.sort(keyed);
    } else {
      long[] spare = new long[keyed.length];
      for (int shift = 32; shift < 64; shift += BITS) {
        sortByDigit(keyed, spare, shift);
        long[] sorted = spare;
        spare = keyed;
        keyed = sorted;
      }
    }
    int[] order = new int[keyed.length];
    for (int i = 0; i < order.length; i++) {
      order[i] = (int) keyed[i];
    }
    return order;
  }

  private static void sortByDigit(long[] from, long[] to, int shift) {
    int[] starts = new int[DIGITS + 1];
    for (long key : from) {
      starts[digit(key, shift) + 1]++;
    }
    for (int digit = 0; digit < DIGITS; digit++) {
      starts[digit + 1] += starts[digit];
    }
    for (long key : from) {
      to[starts[digit(key, shift)]++] = key;
    }
  }

  private static int digit(long key, int shift) {
    return (int) ((key ^ Long.MIN_VALUE) >>> shift) & (DIGITS - 1);
  }
}
