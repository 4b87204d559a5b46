package io.putback.formats.spelling;

import io.putback.api.ColumnType;
import io.putback.formats.output.Digits;
import io.putback.formats.text.EightBytes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;

/**
 * How a column spells its numbers. Writing never loses precision, and does not depend on the JDK.
 *
 * @param group what separates thousands, or nothing
 * @param fewestDecimals the decimals that every known cell has, to which fills are padded
 * @param exponent the shape of the exponent if the column is in scientific notation
 */
public record NumberSpelling(
    char decimal,
    String group,
    int fewestDecimals,
    int mostDecimals,
    String exponent,
    Affixes affixes)
    implements ColumnSpelling {
  public static final NumberSpelling PLAIN = new NumberSpelling('.', "", 0, 6, "", Affixes.NONE);

  /** The room that {@link #writeShort} needs. */
  public static final int SHORT = 32;

  /** What stands around the digits, which are '#' in the two patterns. */
  public record Affixes(String unit, String positive, String negative) {
    public static final Affixes NONE = new Affixes("", "#", "-#");
  }

  @Override
  public ColumnType type() {
    return ColumnType.NUMERIC;
  }

  @Override
  public double read(String text) {
    NumberText number = NumberText.parse(text, decimal, affixes.unit);
    if (number != null) {
      return number.value();
    }
    return Placeholders.isAccountingZero(text, affixes.unit) ? 0 : Double.NaN;
  }

  /** Whether a text is a number of this column with a flag after it. */
  public boolean isFlagged(String text) {
    String bare = Flags.strip(text);
    return bare.length() < text.length()
        && !text.substring(bare.length()).strip().equals(affixes.unit)
        && NumberText.parse(bare, decimal, affixes.unit) != null;
  }

  public NumberSpelling withDecimal(char mark) {
    return new NumberSpelling(
        mark,
        group.equals(String.valueOf(mark)) ? String.valueOf(decimal) : group,
        fewestDecimals,
        mostDecimals,
        exponent,
        affixes);
  }

  /** Whether numbers have only a minus sign, digits and a decimal mark. */
  public boolean isBare() {
    return group.isEmpty()
        && exponent.isEmpty()
        && affixes.positive.equals("#")
        && affixes.negative.equals("-#");
  }

  /**
   * Writes the bare digits of a value that has no more decimals than the column, as rounded fills
   * do.
   *
   * @return where they end, or -1 if the value needs {@link #write}
   */
  public int writeShort(double value, byte[] into, int from) {
    int decimals = Math.min(mostDecimals, 20);
    double scaled = Math.rint(Math.abs(value) * PlainNumber.power(decimals));
    if (scaled >= 1e15
        || scaled / PlainNumber.power(decimals) != Math.abs(value)
        || fewestDecimals > decimals) {
      return -1;
    }
    if (scaled < 1e8 && decimals < 8) {
      return writeEight((int) scaled, decimals, value, into, from);
    }
    long digits = (long) scaled;
    for (; decimals > fewestDecimals && digits % 10 == 0; decimals--) {
      digits /= 10;
    }
    int count = decimals + 1;
    while (digits >= PlainNumber.power(count)) {
      count++;
    }
    int start = from;
    if (value < 0) {
      into[start++] = '-';
    }
    int end = start + count + (decimals > 0 ? 1 : 0);
    int point = decimals > 0 ? end - 1 - decimals : -1;
    for (int at = end - 1; at >= start; at--) {
      if (at == point) {
        into[at] = (byte) decimal;
      } else {
        into[at] = (byte) ('0' + digits % 10);
        digits /= 10;
      }
    }
    return end;
  }

  /** Spells up to eight digits within one {@code long}, with no branch on their number or sign. */
  private int writeEight(int scaled, int decimals, double value, byte[] into, int from) {
    long digits = scaled / 10_000 | (long) (scaled % 10_000) << 32;
    long high = ((digits * 10_486) >>> 20) & 0x0000007f0000007fL;
    digits = (digits - 100 * high) << 16 | high;
    high = ((digits * 103) >>> 10) & 0x000f000f000f000fL;
    digits = (digits - 10 * high) << 8 | high;
    int leading = EightBytes.first(digits | 1L << (8 * (7 - decimals)));
    int kept = Math.max(fewestDecimals, decimals - Long.numberOfLeadingZeros(digits) / 8);
    long text = digits + '0' * EightBytes.ONES;
    into[from] = '-';
    int start = from + (int) (Double.doubleToRawLongBits(value + 0.0) >>> 63);
    EightBytes.put(into, start, text >>> (8 * leading));
    int point = start + 8 - decimals - leading;
    into[point] = (byte) decimal;
    EightBytes.put(into, point + 1, text >>> (8 * (8 - decimals)));
    return point + kept + Math.min(kept, 1);
  }

  @Override
  public String write(double value) {
    byte[] bytes = new byte[SHORT];
    int end = isBare() ? writeShort(value, bytes, 0) : -1;
    if (end >= 0) {
      return new String(bytes, 0, end, StandardCharsets.ISO_8859_1);
    }
    BigDecimal digits = Digits.shortest(Math.abs(value));
    int magnitude = digits.signum() == 0 ? 0 : digits.precision() - digits.scale() - 1;
    String text;
    if (!exponent.isEmpty() || magnitude > 20 || magnitude < -Math.max(mostDecimals, 7)) {
      String shape = exponent.isEmpty() ? "e0" : exponent;
      String sign = magnitude < 0 ? "-" : shape.contains("+") ? "+" : "";
      String padding = shape.endsWith("00") && Math.abs(magnitude) < 10 ? "0" : "";
      text =
          positional(digits.movePointLeft(magnitude).stripTrailingZeros())
              + shape.charAt(0)
              + sign
              + padding
              + Math.abs(magnitude);
    } else {
      text = positional(digits);
    }
    return (value < 0 ? affixes.negative : affixes.positive).replace("#", text);
  }

  private String positional(BigDecimal digits) {
    StringBuilder text =
        new StringBuilder(
            digits
                .setScale(Math.max(digits.scale(), fewestDecimals), RoundingMode.UNNECESSARY)
                .toPlainString());
    int point = text.indexOf(".");
    if (point >= 0) {
      text.setCharAt(point, decimal);
    }
    for (int at = (point < 0 ? text.length() : point) - 3; at > 0; at -= 3) {
      text.insert(at, group);
    }
    return text.toString();
  }
}
