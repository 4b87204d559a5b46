package io.putback.formats.binary.stata;

import java.nio.ByteBuffer;
import java.util.List;

/** Stata's numeric types. The top 27 values of each are {@code .} and {@code .a} to {@code .z}. */
enum StorageType {
  DOUBLE(8, 0x7fe0_0000_0000_0000L, 1L << 40),
  FLOAT(4, 0x7f00_0000, 1 << 11),
  LONG(4, 2_147_483_621, 1),
  INT(2, 32_741, 1),
  BYTE(1, 101, 1);

  private static final int FIRST_CODE = 65_526;

  private final int size;
  private final long missing;
  private final long step;

  StorageType(int size, long missing, long step) {
    this.size = size;
    this.missing = missing;
    this.step = step;
  }

  static StorageType of(int code) {
    return values()[code - FIRST_CODE];
  }

  int code() {
    return FIRST_CODE + List.of(values()).indexOf(this);
  }

  int size() {
    return size;
  }

  /** A cell's bits, with their sign. */
  long bits(ByteBuffer data, int at) {
    return size == 8
        ? data.getLong(at)
        : size == 4 ? data.getInt(at) : size == 2 ? data.getShort(at) : data.get(at);
  }

  /** NaN for any of the missing values. */
  double number(long bits) {
    if (bits >= missing) {
      return Double.NaN;
    }
    // Widened directly, the float 0.1 would have seventeen decimals, and so would the fills.
    return this == DOUBLE
        ? Double.longBitsToDouble(bits)
        : this == FLOAT
            ? Double.parseDouble(Float.toString(Float.intBitsToFloat((int) bits)))
            : (double) bits;
  }

  /** The name of an extended missing value; empty for any other cell. */
  String missingCode(long bits) {
    long letter = bits < missing ? 0 : (bits - missing) / step;
    return letter >= 1 && letter <= 26 ? "." + (char) ('a' + letter - 1) : "";
  }

  /** The bits of a missing value; of the plain one if the code is not Stata's. */
  long missingBits(String code) {
    return missing + (code.matches("\\.[a-z]") ? (code.charAt(1) - 'a' + 1) * step : 0);
  }

  /** The bits of the nearest number that the type holds. */
  long nearest(double value) {
    double most =
        this == DOUBLE
            ? Double.longBitsToDouble(missing - 1)
            : this == FLOAT ? Float.intBitsToFloat((int) missing - 1) : missing - 1.0;
    double held = Math.max(step == 1 ? -most - 27 : -most, Math.min(most, value));
    return this == DOUBLE
        ? Double.doubleToLongBits(held)
        : this == FLOAT ? Float.floatToIntBits((float) held) : Math.round(held);
  }

  void put(ByteBuffer data, int at, long bits) {
    switch (size) {
      case 8 -> data.putLong(at, bits);
      case 4 -> data.putInt(at, (int) bits);
      case 2 -> data.putShort(at, (short) bits);
      default -> data.put(at, (byte) bits);
    }
  }
}
