package io.putback.formats.spelling;

import io.putback.formats.text.EightBytes;
import java.nio.charset.StandardCharsets;

/**
 * Parses an undecorated number straight from bytes, correctly rounded, and remembers how it was
 * spelled. {@link Double#parseDouble} is its twin in the tests.
 */
public final class PlainNumber {
  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** The decimal mark of the last number, or 0. */
  public byte mark;

  /** Its digits after the mark. */
  public int decimals;

  /** Whether its mark could also separate thousands, as in 1,234. */
  public boolean ambiguous;

  /** Whether it had an exponent. */
  public boolean exponent;

  static double power(int exponent) {
    return POWERS[exponent];
  }

  /**
   * The value, or NaN for anything else, including what may be a code: 007, +31, sixteen digits.
   */
  public double parse(byte[] bytes, int from, int to) {
    double value =
        to - from <= 8 && from < to && from + 8 <= bytes.length
            ? parseShort(EightBytes.at(bytes, from), to - from)
            : Double.NaN;
    return Double.isNaN(value) ? parseAny(bytes, from, to) : value;
  }

  /**
   * Parses up to eight bytes of sign, digits and mark without branching on any of them; NaN if
   * unsure.
   */
  private double parseShort(long text, int length) {
    int negative = (int) (EightBytes.equalTo(text, '-') >>> 7) & 1;
    int size = length - negative;
    long word = (text >>> (8 * negative)) & (-1L >>> (64 - 8 * size));
    // The point and the comma differ in one bit.
    int point = EightBytes.first(EightBytes.equalTo(word | (2 * EightBytes.ONES), '.'));
    int marked = 1 - (point >>> 3);
    int whole = Math.min(point, size);
    int count = size - marked;
    long below = ((1L << (8 * point)) - 1) | (marked - 1L);
    long digits =
        (((word & below) | ((word >>> 8) & ~below)) ^ ('0' * EightBytes.ONES)) << (64 - 8 * count);
    boolean zero = (word & 0xff) == '0';
    decimals = count - whole;
    if (((digits | (digits + 0x76 * EightBytes.ONES)) & EightBytes.HIGH_BITS) != 0
        || whole == 0
        || decimals < marked
        || (whole > 1 && zero)) {
      return Double.NaN;
    }
    mark = (byte) ((word >>> (8 * point)) * marked);
    ambiguous = decimals == 3 && whole <= 3 && !zero;
    exponent = false;
    digits = (digits * 10 + (digits >>> 8)) & 0x00ff00ff00ff00ffL;
    digits = (digits * 100 + (digits >>> 16)) & 0x0000ffff0000ffffL;
    digits = (digits * 10_000 + (digits >>> 32)) & 0xffffffffL;
    return (int) digits / POWERS[decimals] * (1 - 2 * negative);
  }

  /** The plain twin of the short route, and the route for everything else. */
  public double parseAny(byte[] bytes, int from, int to) {
    boolean negative = from < to && bytes[from] == '-';
    int first = negative ? from + 1 : from;
    int at = first;
    long digits = 0;
    int point = -1;
    for (; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = digits * 10 + digit;
      } else if (point < 0 && (bytes[at] == '.' || bytes[at] == ',')) {
        point = at;
      } else {
        break;
      }
    }
    int whole = (point < 0 ? at : point) - first;
    decimals = point < 0 ? 0 : at - point - 1;
    mark = point < 0 ? 0 : bytes[point];
    exponent = at < to;
    if (point < 0
        ? whole == 0 || whole > 15 || (whole > 1 && bytes[first] == '0')
        : decimals == 0) {
      return Double.NaN;
    }
    ambiguous = decimals == 3 && whole > 0 && whole <= 3 && bytes[first] != '0' && !exponent;
    if (exponent || whole + decimals > 15) {
      return parseLong(bytes, from, at, to, digits, whole + decimals);
    }
    double value = digits / POWERS[decimals];
    return negative ? -value : value;
  }

  private double parseLong(byte[] bytes, int from, int exponentAt, int to, long digits, int count) {
    int scale = decimals;
    if (exponent) {
      int at = exponentAt + 1;
      boolean down = at < to && bytes[at] == '-';
      at += down || (at < to && bytes[at] == '+') ? 1 : 0;
      if ((bytes[exponentAt] | 0x20) != 'e' || at == to || to - at > 3) {
        return Double.NaN;
      }
      int power = 0;
      for (; at < to; at++) {
        if (bytes[at] < '0' || bytes[at] > '9') {
          return Double.NaN;
        }
        power = power * 10 + bytes[at] - '0';
      }
      scale += down ? power : -power;
    }
    int significant = count;
    for (int at = from; at < exponentAt && bytes[at] <= '0'; at++) {
      significant -= bytes[at] == '0' ? 1 : 0;
    }
    double value = significant > 18 ? Double.NaN : scaled(digits, scale);
    if (!Double.isNaN(value)) {
      return bytes[from] == '-' ? -value : value;
    }
    value =
        Double.parseDouble(
            new String(bytes, from, to - from, StandardCharsets.ISO_8859_1).replace(',', '.'));
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  /** {@code digits / 10^scale} correctly rounded, or NaN where that is not certain. */
  static double scaled(long digits, int scale) {
    if (digits < 1L << 53 && Math.abs(scale) < POWERS.length) {
      return scale < 0 ? digits * POWERS[-scale] : digits / POWERS[scale];
    }
    if (scale < 0 || scale >= POWERS.length) {
      return Double.NaN;
    }
    // The remainder of the division is exact, and corrects the quotient unless it is nearly a tie.
    double high = (double) digits;
    double quotient = high / POWERS[scale];
    double correction =
        (Math.fma(-quotient, POWERS[scale], high) + (double) (digits - (long) high))
            / POWERS[scale];
    double value = quotient + correction * (1 + 1e-9);
    return value == quotient + correction * (1 - 1e-9) ? value : Double.NaN;
  }
}
