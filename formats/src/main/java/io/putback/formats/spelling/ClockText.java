package io.putback.formats.spelling;

import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A time of day or a duration as typed; absent pieces are empty.
 *
 * @param days the count in pandas' "2 days 03:00:00"
 * @param half AM or PM
 */
public record ClockText(
    String days,
    String hour,
    String minute,
    String second,
    String fraction,
    String half,
    String zone) {
  private static final String REST =
      ":([0-5]\\d)(?::([0-5]\\d)([.,]\\d{1,9})?)?([ \u202f]?[AaPp](?:[Mm]|\\.[Mm]\\.))?( ?(?:Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?))?";

  static final Pattern ALONE = Pattern.compile("(?:(\\d{1,5}) days?,? )?(\\d{1,5})" + REST);
  static final Pattern IN_DATE = Pattern.compile("()(?<!\\d)(\\d{1,2})" + REST + "(?!\\d)");

  static ClockText of(Matcher found) {
    String[] pieces = new String[7];
    Arrays.setAll(pieces, i -> Objects.requireNonNullElse(found.group(i + 1), ""));
    return new ClockText(
        pieces[0], pieces[1], pieces[2], pieces[3], pieces[4], pieces[5], pieces[6]);
  }

  /** Whether no clock shows this, so that it can only be a length of time. */
  boolean isDuration() {
    return !days.isEmpty() || Integer.parseInt(hour) > 23;
  }

  double seconds() {
    int hours = Integer.parseInt(hour);
    if (!half.isEmpty()) {
      if (hours < 1 || hours > 12) {
        return Double.NaN;
      }
      hours = hours % 12 + (half.contains("p") || half.contains("P") ? 12 : 0);
    }
    return (hours + (days.isEmpty() ? 0 : 24.0 * Integer.parseInt(days))) * 3600
        + Integer.parseInt(minute) * 60
        + (second.isEmpty() ? 0 : Integer.parseInt(second))
        + (fraction.isEmpty() ? 0 : Double.parseDouble("0." + fraction.substring(1)));
  }

  /** Seconds ahead of UTC. */
  int offset() {
    String text = zone.strip().replace(":", "");
    if (text.isEmpty() || Character.isLetter(text.charAt(0))) {
      return 0;
    }
    int minutes =
        Integer.parseInt(text, 1, 3, 10) * 60
            + (text.length() > 3 ? Integer.parseInt(text, 3, 5, 10) : 0);
    return (text.charAt(0) == '-' ? -60 : 60) * minutes;
  }

  int decimals() {
    return Math.max(fraction.length() - 1, 0);
  }

  /** Seconds in this shape; {@code digits} are those after the decimal mark. */
  String write(long seconds, String digits, boolean padded) {
    long all = seconds / 3600;
    long hours = !half.isEmpty() ? (all + 11) % 12 + 1 : days.isEmpty() ? all : all % 24;
    return (days.isEmpty() ? "" : all / 24 + " days ")
        + (padded && hours < 10 ? "0" : "")
        + hours
        + sixtieths(seconds / 60)
        + (second.isEmpty() ? "" : sixtieths(seconds))
        + (fraction.isEmpty() ? "" : fraction.charAt(0) + digits)
        + (all < 12
            ? half.replace('p', 'a').replace('P', 'A')
            : half.replace('a', 'p').replace('A', 'P'))
        + zone;
  }

  private static String sixtieths(long count) {
    return (count % 60 < 10 ? ":0" : ":") + count % 60;
  }
}
