package io.putback.report.page;

import io.putback.api.ColumnType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Figures and names as people read them, the same in every locale. A dash stands for NaN. */
public final class Wording {
  public static final int DAY = 86_400;

  static final int LONGEST_NAME = 100;

  private static final String NOTHING = "–";

  private Wording() {}

  /** What to say of a table with no hole, but perhaps cells that have text in place of a value. */
  public static String noHoles(long unread) {
    return unread == 0
        ? "The table has no holes."
        : "No hole was found, but " + count(unread, "cell") + " could not be read as a value.";
  }

  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Three significant digits, or all of the whole ones. */
  public static String number(double value) {
    return number(value, 3);
  }

  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return NOTHING;
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
    if (value != 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e12)) {
      return String.format(
              Locale.ROOT, "%." + (rounded.stripTrailingZeros().precision() - 1) + "e", rounded)
          .replaceFirst("e\\+?(-?)0?", "e$1");
    }
    return rounded.scale() <= 0
        ? count(Math.round(value))
        : String.format(Locale.ROOT, "%,." + rounded.scale() + "f", rounded);
  }

  /** Whole percent, or tenths for a small share. */
  public static String percent(double share) {
    if (!Double.isFinite(share)) {
      return NOTHING;
    }
    if (share > 0 && share < 0.0005) {
      return "<0.1%";
    }
    boolean tenths = (share != 0 && Math.abs(share) < 0.0995) || (share >= 0.995 && share < 0.9995);
    return (tenths ? decimals(100 * share, 1) : number(Math.rint(100 * share))) + "%";
  }

  public static String decimals(double value, int places) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(places, RoundingMode.HALF_UP).toPlainString()
        : NOTHING;
  }

  public static String probability(double value) {
    return value < 0.001 ? "p < 0.001" : "p = " + decimals(value, 3);
  }

  /** A cell of a column of numbers or dates. */
  public static String value(ColumnType type, double value) {
    if (type != ColumnType.DATE) {
      return number(value, 5).replaceFirst("(\\.\\d*?)0+$", "$1").replaceFirst("\\.$", "");
    }
    LocalDateTime time = LocalDateTime.ofEpochSecond(Math.round(value), 0, ZoneOffset.UTC);
    return (time.equals(time.truncatedTo(ChronoUnit.DAYS)) ? time.toLocalDate() : time)
        .toString()
        .replace('T', ' ');
  }

  /** An error or a deviation: a share for labels, a span of time for dates. */
  public static String error(ColumnType type, double error) {
    if (type.hasLabels()) {
      return percent(error);
    } else if (type != ColumnType.DATE || Double.isNaN(error)) {
      return number(error);
    }
    return error < 3600
        ? number(error) + " s"
        : error < DAY ? number(error / 3600) + " h" : number(error / DAY) + " days";
  }

  /** What a column's fills are measured against. */
  public static String baseline(ColumnType type) {
    return type.hasLabels() ? "the commonest label" : "the mean";
  }

  /** A column's name, a label or a spec, cut if it is too long for any chart. */
  public static String name(String name) {
    return clip(name, LONGEST_NAME);
  }

  /** Methods' specs without their parameters, wherever that still tells them apart. */
  public static List<String> brief(List<String> specs) {
    List<String> names = specs.stream().map(spec -> spec.replaceFirst("(?s):.*", "")).toList();
    return IntStream.range(0, specs.size())
        .mapToObj(i -> Collections.frequency(names, names.get(i)) > 1 ? specs.get(i) : names.get(i))
        .toList();
  }

  static String clip(String text, int longest) {
    return text.codePointCount(0, text.length()) <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(0, longest - 1)) + "…";
  }
}
