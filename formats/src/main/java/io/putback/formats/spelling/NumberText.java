package io.putback.formats.spelling;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people type it, taken apart: -$1,234.50, (12), 45 %, 1 234,5 kg.
 *
 * @param group what separates thousands, or nothing
 * @param wholeDigits the digits before the decimal mark
 * @param exponent an exponent's letter, sign and width, as in "E+00"; or nothing
 */
public record NumberText(
    double value,
    String group,
    int wholeDigits,
    int decimals,
    String exponent,
    NumberSpelling.Affixes affixes) {
  private static final String SPACE = "[ \u00a0\u202f\u2009]";
  private static final String CURRENCY =
      "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|CNY|SEK|NOK|DKK|PLN|Rs\\.?|kr\\.?|Fr\\.)";
  private static final Pattern FORM =
      Pattern.compile(
          "([-+\u2212\u2013(]?)("
              + CURRENCY
              + SPACE
              + "*)?([-+\u2212\u2013(]?)"
              + "([.,]?\\d(?:[\\d.,'\u2019]|"
              + SPACE
              + "(?=\\d))*+)([eE][-+]?\\d{1,3})?([-)]?)"
              + "("
              + SPACE
              + "?(?:[%\u2030\\p{Sc}]|\u00b0[CF]?|\\p{L}{1,10}[\u00b2\u00b3]?(?:/\\p{L}{1,4}[\u00b2\u00b32]?)?))?(\\)?)");
  private static final Set<String> BARE_UNITS =
      Set.of(
          "kg", "g", "mg", "lb", "lbs", "oz", "km", "m", "cm", "mm", "mi", "ft", "in", "l", "ml",
          "mL", "s", "ms", "min", "h", "kB", "KB", "MB", "GB", "Hz", "kW", "kWh", "mph", "px");
  private static final int LONGEST = 400;

  public static boolean isNumber(String text) {
    return !Double.isNaN(valueOf(text));
  }

  /** The value with whichever decimal mark fits, or NaN. */
  public static double valueOf(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    double plain = new PlainNumber().parse(bytes, 0, bytes.length);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    NumberText number = parse(text, '.');
    number = number == null ? parse(text, ',') : number;
    return number == null ? Double.NaN : number.value;
  }

  public static @Nullable NumberText parse(String typed, char decimal) {
    if (typed.length() > LONGEST || !hasDigit(typed)) {
      return null;
    }
    boolean wide =
        !DistinctTexts.isAscii(typed)
            && typed.chars().anyMatch(c -> c >= '\uff10' && c <= '\uff19');
    Matcher form = FORM.matcher(wide ? Normalizer.normalize(typed, Normalizer.Form.NFKC) : typed);
    if (!form.matches()) {
      return null;
    }
    String sign = form.group(1) + form.group(3) + form.group(6) + form.group(8);
    String suffix = Objects.requireNonNullElse(form.group(7), "");
    boolean glued = !suffix.isEmpty() && Character.isLetter(suffix.charAt(0));
    if ((!sign.equals("()") && (sign.length() > 1 || sign.equals("(") || sign.equals(")")))
        || (glued && !BARE_UNITS.contains(suffix))) {
      return null;
    }
    String body = form.group(4);
    int mark = body.indexOf(decimal);
    String whole = mark < 0 ? body : body.substring(0, mark);
    String fraction = mark < 0 ? "" : body.substring(mark + 1);
    String group = groupOf(whole);
    if (group == null || !isDigits(fraction)) {
      return null;
    }
    String digits = group.isEmpty() ? whole : whole.replace(group, "");
    String exponent = Objects.requireNonNullElse(form.group(5), "");
    double value = Double.parseDouble("0" + digits + "." + fraction + exponent);
    if (Double.isInfinite(value)) {
      return null;
    }
    String prefix = Objects.requireNonNullElse(form.group(2), "");
    boolean negative = !sign.isEmpty() && !sign.equals("+");
    String pattern =
        form.group(1) + prefix + form.group(3) + "#" + form.group(6) + suffix + form.group(8);
    NumberSpelling.Affixes affixes =
        new NumberSpelling.Affixes(
            DistinctTexts.strip(prefix) + DistinctTexts.strip(suffix),
            negative ? prefix + "#" + suffix : pattern,
            negative ? pattern : "-" + prefix + "#" + suffix);
    return new NumberText(
        negative ? -value : value,
        group,
        digits.length(),
        fraction.length(),
        shapeOf(exponent),
        affixes);
  }

  /** A number that has the unit or none, and perhaps a flag. */
  static @Nullable NumberText parse(String typed, char decimal, String unit) {
    NumberText number = parse(typed, decimal);
    if (number == null || !number.hasUnit(unit)) {
      number = parse(Flags.strip(typed), decimal);
    }
    return number != null && number.hasUnit(unit) ? number : null;
  }

  private boolean hasUnit(String unit) {
    return affixes.unit().isEmpty() || affixes.unit().equals(unit);
  }

  static boolean isCurrency(String unit) {
    return !unit.isEmpty() && unit.matches(CURRENCY);
  }

  static boolean isCommonUnit(String text) {
    return BARE_UNITS.contains(text);
  }

  /** Whether a text is a number, with or without a flag. */
  public static boolean isFlaggedNumber(String text) {
    return isNumber(Flags.strip(text));
  }

  private static String shapeOf(String exponent) {
    if (exponent.isEmpty()) {
      return "";
    }
    boolean signed = !Character.isDigit(exponent.charAt(1));
    boolean padded = exponent.length() > (signed ? 3 : 2);
    return exponent.charAt(0)
        + (exponent.charAt(1) == '+' || (signed && padded) ? "+" : "")
        + (padded && signed ? "00" : "0");
  }

  /** What separates the thousands (or India's lakhs) of a whole number; null if it is malformed. */
  private static @Nullable String groupOf(String whole) {
    int first = 0;
    while (first < whole.length() && Character.isDigit(whole.charAt(first))) {
      first++;
    }
    if (first == whole.length()) {
      return "";
    }
    char group = whole.charAt(first);
    int last = whole.length() - 4;
    boolean thousands = true;
    boolean lakhs = group == ',' && first <= 2;
    for (int i = 0; i < whole.length(); i++) {
      char c = whole.charAt(i);
      thousands &= (i <= last && (last - i) % 4 == 0) ? c == group : Character.isDigit(c);
      lakhs &= (i <= last && (last - i) % 3 == 0) ? c == group : Character.isDigit(c);
    }
    return first > 0 && whole.charAt(0) != '0' && (thousands || lakhs)
        ? String.valueOf(group)
        : null;
  }

  public static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }
}
