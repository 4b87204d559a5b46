package io.putback.api.internal;

/** Tells holes from values without a branch, which would be mispredicted: holes fall at random. */
public final class Holes {
  private static final long INFINITY = 0x7ff0000000000000L;

  private Holes() {}

  /** 1 for NaN, and otherwise 0. */
  public static int count(double value) {
    return (int) ((INFINITY - (Double.doubleToRawLongBits(value) & Long.MAX_VALUE)) >>> 63);
  }

  /** The value, or {@code other} in place of NaN. */
  public static double orElse(double value, double other) {
    long bits = Double.doubleToRawLongBits(value);
    long hole = (INFINITY - (bits & Long.MAX_VALUE)) >> 63;
    return Double.longBitsToDouble(bits ^ ((bits ^ Double.doubleToRawLongBits(other)) & hole));
  }
}
