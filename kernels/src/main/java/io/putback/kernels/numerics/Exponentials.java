package io.putback.kernels.numerics;

/**
 * The exponential and the logarithm for hot loops, within a few units in the last place. Like
 * {@link StrictMath}'s they give the same bits on every machine, in a fraction of the time.
 */
public final class Exponentials {
  /** The logarithm of 2, as a part whose small multiples are exact, and the rest. */
  private static final double LOG_TWO_HIGH = 0x1.62e42feep-1;

  private static final double LOG_TWO_LOW = 0x1.a39ef35793c76p-33;
  private static final double OVER_LOG_TWO = 1 / (LOG_TWO_HIGH + LOG_TWO_LOW);

  /** Adding and then subtracting this rounds to a whole number. */
  private static final double ROUNDER = 0x1.8p52;

  private static final long ROOT_OF_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

  private Exponentials() {}

  /** With x = k log 2 + r, 2ᵏ times the power series of r. */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return x < -746 ? 0 : StrictMath.exp(x);
    }
    double k = (x * OVER_LOG_TWO + ROUNDER) - ROUNDER;
    double r = (x - k * LOG_TWO_HIGH) - k * LOG_TWO_LOW;
    double r2 = r * r;
    double r4 = r2 * r2;
    double low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
    double middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40_320 + r * (1.0 / 362_880));
    double high =
        (1.0 / 3_628_800 + r * (1.0 / 39_916_800))
            + r2 * (1.0 / 479_001_600 + r * (1.0 / 6_227_020_800L));
    double series = 1 + (r + r2 * (low + r4 * (middle + r4 * high)));
    return series * Double.longBitsToDouble(((long) k + Double.MAX_EXPONENT) << 52);
  }

  /** With x = 2ᵏ m and m within √2 of 1, k log 2 plus the series of 2 artanh((m − 1) / (m + 1)). */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return StrictMath.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long k = (bits - ROOT_OF_HALF) >> 52;
    double m = Double.longBitsToDouble(bits - (k << 52));
    double s = (m - 1) / (m + 1);
    double s2 = s * s;
    double s4 = s2 * s2;
    double s8 = s4 * s4;
    double low = (1.0 / 3 + s2 * (1.0 / 5)) + s4 * (1.0 / 7 + s2 * (1.0 / 9));
    double middle = (1.0 / 11 + s2 * (1.0 / 13)) + s4 * (1.0 / 15 + s2 * (1.0 / 17));
    double series = low + s8 * (middle + s8 * (1.0 / 19 + s2 * (1.0 / 21)));
    return k * LOG_TWO_HIGH + (2 * s + (2 * s * s2 * series + k * LOG_TWO_LOW));
  }
}
