package io.putback.formats.spelling;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time or both as people type them, taken apart before it is known which number is the
 * day.
 *
 * @param parts the date's two or three numbers and month name; none for a time alone
 * @param gaps what follows each part but the last
 * @param clock the time of day, if there is one
 */
public record DateText(
    List<String> parts, List<String> gaps, String beforeClock, @Nullable Clock clock) {
  static final List<String> MONTHS =
      List.of(
          "January",
          "February",
          "March",
          "April",
          "May",
          "June",
          "July",
          "August",
          "September",
          "October",
          "November",
          "December");

  private static final String CLOCK =
      "(\\d{1,2}):([0-5]\\d)(?::([0-5]\\d)([.,]\\d{1,9})?)?([ \u202f]?[AaPp][Mm])?( ?(?:Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?))?";
  private static final String PART = "(\\d{1,4}|[A-Za-z]{3,9})";
  private static final String GAP = "([-/]|[.,]? |\\.)";
  private static final Pattern FORM =
      Pattern.compile(
          "(?:" + PART + GAP + PART + "(?:" + GAP + PART + ")?)??(?:(^|T|,? )" + CLOCK + ")?");

  /** 31JAN2024, as SAS and Stata write it. */
  private static final Pattern JOINED = Pattern.compile("(\\d\\d?)([A-Za-z]{3})(\\d{4}|\\d\\d)");

  private static final int PIVOT_YEAR = 40;

  /** The order of day, month and year. */
  public enum Order {
    DMY,
    MDY,
    YMD
  }

  /** A time of day as typed; absent pieces are empty. */
  public record Clock(
      String hour, String minute, String second, String fraction, String half, String zone) {
    double seconds() {
      int hours = Integer.parseInt(hour);
      if (half.isEmpty() ? hours > 23 : hours < 1 || hours > 12) {
        return Double.NaN;
      }
      hours =
          half.isEmpty() ? hours : hours % 12 + (half.contains("p") || half.contains("P") ? 12 : 0);
      return hours * 3600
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
  }

  public static @Nullable DateText parse(String text) {
    if (text.length() < 4 || text.length() > 50) {
      return null;
    }
    if (text.length() == 8 && NumberText.isDigits(text)) {
      return new DateText(
          List.of(text.substring(0, 4), text.substring(4, 6), text.substring(6)),
          List.of("", ""),
          "",
          null);
    }
    Matcher joined = JOINED.matcher(text);
    if (joined.matches() && month(joined.group(2)) > 0) {
      return new DateText(
          List.of(joined.group(1), joined.group(2), joined.group(3)), List.of("", ""), "", null);
    }
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      return null;
    }
    Clock clock =
        form.group(7) == null
            ? null
            : new Clock(
                form.group(7),
                form.group(8),
                piece(form, 9),
                piece(form, 10),
                piece(form, 11),
                piece(form, 12));
    List<String> parts =
        form.group(1) == null
            ? List.of()
            : form.group(5) == null
                ? List.of(form.group(1), form.group(3))
                : List.of(form.group(1), form.group(3), form.group(5));
    List<String> gaps =
        parts.isEmpty()
            ? List.of()
            : parts.size() == 2 ? List.of(form.group(2)) : List.of(form.group(2), form.group(4));
    DateText date = new DateText(parts, gaps, piece(form, 6), clock);
    return date.isPlausible() ? date : null;
  }

  private static String piece(Matcher form, int group) {
    return Objects.requireNonNullElse(form.group(group), "");
  }

  /** Rules out what only has the shape of a date: 1.2.10, 12 34 56, 2024.5, Room 12. */
  private boolean isPlausible() {
    int names = 0;
    for (String part : parts) {
      if (isName(part) && (month(part) == 0 || ++names > 1)) {
        return false;
      }
    }
    if (parts.size() == 2) {
      boolean year = Math.max(digits(0), digits(1)) == 4;
      return clock == null
          && year
          && (names == 1 || (Math.min(digits(0), digits(1)) == 2 && "-/".contains(gaps.get(0))));
    }
    if (parts.isEmpty() || names == 1) {
      return true;
    }
    boolean fullYear = digits(0) == 4 || digits(2) == 4;
    boolean dotted = gaps.get(0).startsWith(".");
    return gaps.get(0).equals(gaps.get(1))
        && (dotted ? fullYear || digits(0) + digits(1) == 4 : "-/".contains(gaps.get(0)));
  }

  private int digits(int part) {
    return isName(parts.get(part)) ? 0 : parts.get(part).length();
  }

  static boolean isName(String part) {
    return part.charAt(0) > '9';
  }

  /** The order that the text itself shows, or else the given one. */
  public Order order(Order otherwise) {
    if (parts.isEmpty() || digits(0) == 4) {
      return Order.YMD;
    }
    if (parts.size() == 2 || isName(parts.get(0))) {
      return Order.MDY;
    }
    if (isName(parts.get(1))) {
      return otherwise == Order.YMD && digits(2) < 4 ? Order.YMD : Order.DMY;
    }
    return otherwise;
  }

  /** Whether only the column can tell the day from the month. */
  boolean needsOrder() {
    return order(Order.DMY) != order(Order.MDY);
  }

  /** Whether a part is the 'd', the 'm' or the 'y'. */
  public char role(int part, Order order) {
    String roles =
        order == Order.YMD ? "ymd" : order == Order.DMY ? "dmy" : parts.size() == 2 ? "my" : "mdy";
    return roles.charAt(part);
  }

  /** Seconds since 1970 on the clock that the text shows; NaN if there is no such moment. */
  double seconds(Order columnOrder) {
    Order order = order(columnOrder);
    int year = 1970;
    int month = 1;
    int day = 1;
    for (int i = 0; i < parts.size(); i++) {
      String part = parts.get(i);
      char role = role(i, order);
      if (role == 'm') {
        month = isName(part) ? month(part) : Integer.parseInt(part);
      } else if (isName(part) || (role == 'y' && part.length() % 2 == 1)) {
        return Double.NaN;
      } else if (role == 'd') {
        day = Integer.parseInt(part);
      } else {
        year = Integer.parseInt(part);
        year += part.length() == 4 ? 0 : year < PIVOT_YEAR ? 2000 : 1900;
      }
    }
    try {
      return LocalDate.of(year, month, day).toEpochDay() * 86_400.0
          + (clock == null ? 0 : clock.seconds());
    } catch (DateTimeException e) {
      return Double.NaN;
    }
  }

  private static int month(String name) {
    for (int i = 0; i < MONTHS.size(); i++) {
      String month = MONTHS.get(i);
      if (month.equalsIgnoreCase(name)
          || ((name.length() == 3 || (i == 8 && name.length() == 4))
              && month.regionMatches(true, 0, name, 0, name.length()))) {
        return i + 1;
      }
    }
    return 0;
  }
}
