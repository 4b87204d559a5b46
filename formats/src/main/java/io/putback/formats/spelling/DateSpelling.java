package io.putback.formats.spelling;

import io.putback.api.ColumnType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * How a column spells its dates. Values are on the clock of the example's time zone.
 *
 * @param example a known cell, whose shape fills take
 * @param proven whether the order also holds for dates that are all digits
 * @param unpadded which roles are written without a leading zero; 'c' is the clock's hour
 * @param duration whether times without a date are lengths of time, rather than times of day
 */
public record DateSpelling(
    DateText example,
    DateText.Order order,
    boolean proven,
    String unpadded,
    CalendarNames names,
    boolean duration)
    implements ColumnSpelling {
  static final String DAY = "1970-01-01";
  private static final List<String> ENDINGS = List.of("th", "st", "nd", "rd");
  private static final long DAY_SECONDS = 86_400;
  private static final double FIRST = -62_135_596_800.0;
  private static final double LAST = 253_402_300_799.0;

  /** ISO 8601, with as much of the time of day as the values need. */
  public static DateSpelling iso(double[] values) {
    boolean days = Arrays.stream(values).allMatch(value -> value % DAY_SECONDS == 0);
    boolean seconds = Arrays.stream(values).allMatch(value -> value % 1 == 0);
    String example = DAY + (days ? "" : seconds ? "T00:00:00" : "T00:00:00.000");
    return new DateSpelling(
        Objects.requireNonNull(DateText.parse(example)),
        DateText.Order.YMD,
        false,
        "",
        CalendarNames.SHORT_ENGLISH,
        false);
  }

  @Override
  public ColumnType type() {
    return ColumnType.DATE;
  }

  @Override
  public double read(String text) {
    DateText date = DateText.parse(text, !names.language().equals("en"));
    if (date == null || date.parts().isEmpty() != example.parts().isEmpty()) {
      return Double.NaN;
    }
    // Among dates like 2024-01-31 or 31 Jan 2024, nothing says what 01/02/24 means.
    if (date.needsOrder() && !proven) {
      return Double.NaN;
    }
    ClockText clock = date.clock();
    ClockText usual = example.clock();
    int shift =
        clock == null || clock.zone().isEmpty()
            ? 0
            : (usual == null ? 0 : usual.offset()) - clock.offset();
    double seconds = date.seconds(order, names) + shift;
    return isTimeOfDay() && clock != null && !clock.isDuration()
        ? (seconds + DAY_SECONDS) % DAY_SECONDS
        : seconds;
  }

  @Override
  public boolean isTimeOfDay() {
    return example.parts().isEmpty() && !duration;
  }

  @Override
  public String write(double value) {
    ClockText clock = example.clock();
    int decimals = clock == null ? 0 : clock.decimals();
    double step = clock == null ? DAY_SECONDS : clock.second().isEmpty() ? 60 : 1;
    double bounded = Math.max(duration ? 0 : FIRST, Math.min(value, LAST - step));
    BigDecimal rounded =
        new BigDecimal(decimals > 0 ? bounded : Math.rint(bounded / step) * step)
            .setScale(decimals, RoundingMode.HALF_EVEN);
    BigDecimal whole = rounded.setScale(0, RoundingMode.FLOOR);
    long seconds = whole.longValue();
    String roles = example.roles(order);
    LocalDate day = nearestStart(LocalDate.ofEpochDay(Math.floorDiv(seconds, DAY_SECONDS)), roles);
    StringBuilder text = new StringBuilder(example.gaps().get(0));
    for (int i = 0; i < roles.length(); i++) {
      text.append(part(example.parts().get(i), roles.charAt(i), day))
          .append(example.gaps().get(i + 1));
    }
    String time =
        clock == null
            ? ""
            : clock.write(
                duration ? seconds : Math.floorMod(seconds, DAY_SECONDS),
                decimals == 0 ? "" : rounded.subtract(whole).toPlainString().substring(2),
                unpadded.indexOf('c') < 0);
    int date = day.getDayOfMonth();
    return text.toString()
        .replace(DateText.CLOCK, time)
        .replace(DateText.WEEKDAY, names.weekdays().get(day.getDayOfWeek().getValue() - 1))
        .replace(DateText.ORDINAL, date / 10 == 1 || date % 10 > 3 ? "th" : ENDINGS.get(date % 10));
  }

  /** A period stands for its first day, so a day is rounded to the nearest of those. */
  private static LocalDate nearestStart(LocalDate day, String roles) {
    if (roles.length() != 2) {
      return day;
    }
    if (roles.contains("w")) {
      return day.plusDays(3).with(DayOfWeek.MONDAY);
    }
    int months = roles.contains("h") ? 6 : roles.contains("q") ? 3 : 1;
    LocalDate start = day.withDayOfMonth(1).minusMonths((day.getMonthValue() - 1) % months);
    LocalDate next = start.plusMonths(months);
    return 2 * day.toEpochDay() > start.toEpochDay() + next.toEpochDay() ? next : start;
  }

  private String part(String typed, char role, LocalDate day) {
    if (DateText.isName(typed)) {
      return names.months().get(day.getMonthValue() - 1);
    }
    if (role == 'y') {
      int year = example.roles().contains("w") ? day.get(IsoFields.WEEK_BASED_YEAR) : day.getYear();
      return String.valueOf(10_000 + year).substring(5 - typed.length());
    }
    int number =
        switch (role) {
          case 'h' -> (day.getMonthValue() + 5) / 6;
          case 'q' -> day.get(IsoFields.QUARTER_OF_YEAR);
          case 'm' -> day.getMonthValue();
          case 'w' -> day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
          case 'u' -> day.getDayOfWeek().getValue();
          default -> day.getDayOfMonth();
        };
    return (number < 10 && unpadded.indexOf(role) < 0 ? "0" : "") + number;
  }
}
