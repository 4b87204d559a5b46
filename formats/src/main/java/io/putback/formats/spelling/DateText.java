package io.putback.formats.spelling;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time or both as people type them, taken apart before it is known which number is the
 * day.
 *
 * @param parts the date's two or three numbers and month name; none for a time alone
 * @param gaps what stands before, between and after the parts, with a control character in the
 *     place of the clock, the weekday and the ending of "3rd"
 * @param roles what each part is, where the form says so: 'y' the year, 'h' its half, 'q' the
 *     quarter, 'm' the month, 'w' the ISO week and 'u' its day; otherwise empty
 */
public record DateText(
    List<String> parts,
    List<String> gaps,
    String roles,
    String weekday,
    @Nullable ClockText clock) {
  static final String CLOCK = "\u0001";
  static final String WEEKDAY = "\u0002";
  static final String ORDINAL = "\u0003";

  /** 31JAN2024: before a time, as SAS writes it. */
  private static final Pattern SAS = Pattern.compile("\\d\\d?[A-Za-z]{3}(?:\\d{4}|\\d\\d):");

  private static final Set<String> FILLERS =
      Set.of(
          "t de del of at um uhr den kl r \u00e0 \u0433 \u0440 \u5e74 \u6708 \u65e5 \ub144 \uc6d4 \uc77c"
              .split(" "));
  private static final Set<String> ORDINALS = Set.of("st", "nd", "rd", "th");
  private static final int PIVOT_YEAR = 40;

  /** The order of day, month and year. */
  public enum Order {
    DMY,
    MDY,
    YMD
  }

  /** Reads a text; a month and a year alone must be in English, since labels often look so. */
  public static @Nullable DateText parse(String text) {
    return parse(text, false);
  }

  static @Nullable DateText parse(String text, boolean anyLanguage) {
    if (text.length() < 4 || text.length() > 60 || !NumberText.hasDigit(text)) {
      return null;
    }
    if (text.length() == 8 && NumberText.isDigits(text)) {
      List<String> parts = List.of(text.substring(0, 4), text.substring(4, 6), text.substring(6));
      return new DateText(parts, List.of("", "", "", ""), "", "", null);
    }
    if (text.indexOf(':') > 0) {
      Matcher found = ClockText.ALONE.matcher(text);
      if (found.matches()) {
        return new DateText(List.of(), List.of(CLOCK), "", "", ClockText.of(found));
      }
      int from = found.usePattern(SAS).lookingAt() ? found.end() : 0;
      if (found.usePattern(ClockText.IN_DATE).find(from)) {
        String date = text.substring(0, found.start()) + CLOCK + text.substring(found.end());
        ClockText clock = ClockText.of(found);
        return clock.isDuration() ? null : split(date, clock, anyLanguage);
      }
    }
    DateText date = split(text, null, anyLanguage);
    return date == null ? PeriodText.parse(text) : date;
  }

  private static @Nullable DateText split(
      String text, @Nullable ClockText clock, boolean anyLanguage) {
    List<String> parts = new ArrayList<>(4);
    List<String> gaps = new ArrayList<>(5);
    StringBuilder gap = new StringBuilder();
    for (int at = 0, end; at < text.length(); at = end) {
      end = tokenEnd(text, at);
      String token = text.substring(at, end);
      char first = token.charAt(0);
      boolean word = Character.isLetter(first);
      String lower = word ? token.toLowerCase(Locale.ROOT).replace(".", "") : token;
      boolean ending = word && at > 0 && isDigit(text.charAt(at - 1));
      if (ending && (ORDINALS.contains(lower) || lower.equals("er"))) {
        gap.append(lower.equals("er") ? "" : ORDINAL);
      } else if (word ? !FILLERS.contains(lower) : isDigit(first) && token.length() <= 4) {
        parts.add(token);
        gaps.add(gap.toString());
        gap.setLength(0);
      } else if (word
          || "-/., '()".indexOf(first) >= 0
          || (clock != null && (token.equals(CLOCK) || first == ':'))) {
        gap.append(token);
      } else {
        return null;
      }
    }
    gaps.add(gap.toString());
    String weekday = "";
    if (parts.size() == 4) {
      // In "Feb 3 2025 Mon" it comes last, and in "mar 4 mar 2025" first.
      int at = isName(parts.get(3)) ? 3 : 0;
      weekday = parts.remove(at);
      gaps.set(at, gaps.get(at) + WEEKDAY + gaps.remove(at + 1));
    }
    DateText date = new DateText(parts, gaps, "", weekday, clock);
    return date.isPlausible(anyLanguage) ? date : null;
  }

  /** The end of a run of digits, of a word with its full stop, or of any other character. */
  private static int tokenEnd(String text, int from) {
    int end = from + 1;
    if (isDigit(text.charAt(from))) {
      while (end < text.length() && isDigit(text.charAt(end))) {
        end++;
      }
    } else if (Character.isLetter(text.charAt(from))) {
      while (end < text.length()
          && (Character.isLetter(text.charAt(end))
              || Character.getType(text.charAt(end)) == Character.NON_SPACING_MARK)) {
        end++;
      }
      if (text.startsWith("-feira", end)) {
        end += 6;
      } else if (text.startsWith(".", end)
          && (end + 1 == text.length() || !isDigit(text.charAt(end + 1)))) {
        end++;
      }
    }
    return end;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Rules out what only has the shape of a date: 1.2.10, 12 34 56, 2024.5, Room 12. */
  private boolean isPlausible(boolean anyLanguage) {
    int count = parts.size();
    if (count < 2 || count > 3 || (count == 2 && clock != null)) {
      return false;
    }
    String before = gaps.get(0);
    String after = gaps.get(count);
    String gap = gaps.get(1);
    if ((!before.isEmpty() && before.charAt(0) >= ' ')
        || (!after.isEmpty()
            && !after.equals(".")
            && after.chars().noneMatch(c -> c < ' ' || Character.isLetter(c)))) {
      return false;
    }
    String month = monthName();
    boolean fullYear = digits(0) == 4 || digits(count - 1) == 4;
    boolean dashed = gap.equals("-") || gap.equals("/");
    boolean shaped;
    if (!month.isEmpty()) {
      shaped =
          parts.stream().filter(DateText::isName).count() == 1
              && (count == 3 || fullYear || (digits(1) == 2 && !gap.isEmpty()))
              && CalendarNames.isMonth(
                  month, anyLanguage || (count == 3 && (fullYear || gap.equals(gaps.get(2)))));
    } else if (gap.startsWith("\u5e74") || gap.startsWith("\ub144")) {
      shaped = digits(0) == 4;
    } else if (count == 2) {
      shaped = fullYear && dashed && Math.min(digits(0), digits(1)) == 2;
    } else {
      shaped =
          gap.equals(gaps.get(2))
              && (gap.startsWith(".") ? fullYear || digits(0) + digits(1) == 4 : dashed);
    }
    return shaped && (weekday.isEmpty() || (isName(weekday) && CalendarNames.isWeekday(weekday)));
  }

  private int digits(int part) {
    return isName(parts.get(part)) ? 0 : parts.get(part).length();
  }

  static boolean isName(String part) {
    return part.charAt(0) > '9';
  }

  /** The month's name as typed, or nothing. */
  String monthName() {
    for (String part : parts) {
      if (isName(part)) {
        return part;
      }
    }
    return "";
  }

  /** Whether this is like Jan-24, whose number could also be a day. */
  boolean hasShortYearAlone() {
    return parts.size() == 2 && digits(0) == 0 && digits(1) == 2;
  }

  /** The order that the text itself shows, or else the given one. */
  Order order(Order otherwise) {
    if (parts.isEmpty() || digits(0) == 4 || !roles.isEmpty()) {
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

  /** What each part is, in a column with this order; 'd' is the day of the month. */
  String roles(Order columnOrder) {
    if (!roles.isEmpty() || parts.isEmpty()) {
      return roles;
    }
    Order order = order(columnOrder);
    if (parts.size() == 2) {
      return order == Order.YMD ? "ym" : "my";
    }
    return order == Order.YMD ? "ymd" : order == Order.DMY ? "dmy" : "mdy";
  }

  /**
   * Seconds since 1970 on the clock that the text shows; NaN if there is no such moment. A period
   * stands for its first day.
   */
  double seconds(Order columnOrder, CalendarNames names) {
    String meanings = roles(columnOrder);
    int year = 1970;
    int month = 1;
    int day = 1;
    int week = -1;
    for (int i = 0; i < parts.size(); i++) {
      String part = parts.get(i);
      char role = meanings.charAt(i);
      if (isName(part) ? role != 'm' : role == 'y' && part.length() % 2 == 1) {
        return Double.NaN;
      }
      int number = isName(part) ? names.month(part) : Integer.parseInt(part);
      switch (role) {
        case 'y' -> year = number + (part.length() == 4 ? 0 : number < PIVOT_YEAR ? 2000 : 1900);
        case 'h' -> month = 6 * number - 5;
        case 'q' -> month = 3 * number - 2;
        case 'm' -> month = number;
        case 'w' -> week = number;
        default -> day = number;
      }
    }
    if (month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))) {
      return Double.NaN;
    }
    LocalDate date = LocalDate.of(year, month, day);
    if (week >= 0) {
      // The fourth of January always lies in the first week.
      date = LocalDate.of(year, 1, 4).with(DayOfWeek.of(day)).plusWeeks(week - 1L);
      if (date.get(IsoFields.WEEK_BASED_YEAR) != year) {
        return Double.NaN;
      }
    }
    return date.toEpochDay() * 86_400.0 + (clock == null ? 0 : clock.seconds());
  }
}
