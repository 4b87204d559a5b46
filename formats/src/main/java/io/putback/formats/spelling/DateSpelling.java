package io.putback.formats.spelling;

import io.putback.api.ColumnType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;

/**
 * How a column spells its dates. Values are on the clock of the example's time zone.
 *
 * @param example a known cell, whose shape fills take
 * @param proven whether the order also holds for dates that are all digits
 * @param unpadded which of 'd', 'm' and 'h' are written without a leading zero
 */
public record DateSpelling(
    DateText example, DateText.Order order, boolean proven, String unpadded, boolean fullMonths)
    implements ColumnSpelling {
  static final String DAY = "1970-01-01";
  private static final long DAY_SECONDS = 86_400;
  private static final double FIRST = -62_135_596_800.0;
  private static final double LAST = 253_402_300_799.0;

  /** ISO 8601, with as much of the time of day as the values need. */
  public static DateSpelling iso(double[] values) {
    boolean days = Arrays.stream(values).allMatch(value -> value % DAY_SECONDS == 0);
    boolean seconds = Arrays.stream(values).allMatch(value -> value % 1 == 0);
    String example = DAY + (days ? "" : seconds ? "T00:00:00" : "T00:00:00.000");
    return new DateSpelling(
        Objects.requireNonNull(DateText.parse(example)), DateText.Order.YMD, false, "", false);
  }

  @Override
  public ColumnType type() {
    return ColumnType.DATE;
  }

  @Override
  public double read(String text) {
    DateText date = DateText.parse(text);
    if (date == null || date.parts().isEmpty() != example.parts().isEmpty()) {
      return Double.NaN;
    }
    // Among dates like 2024-01-31 or 31 Jan 2024, nothing says what 01/02/24 means.
    if (date.needsOrder() && !proven) {
      return Double.NaN;
    }
    DateText.Clock clock = date.clock();
    DateText.Clock usual = example.clock();
    int shift =
        clock == null || clock.zone().isEmpty()
            ? 0
            : (usual == null ? 0 : usual.offset()) - clock.offset();
    return date.seconds(order) + shift;
  }

  @Override
  public String write(double value) {
    DateText.Clock clock = example.clock();
    int decimals = clock == null ? 0 : Math.max(clock.fraction().length() - 1, 0);
    double step = clock == null ? DAY_SECONDS : clock.second().isEmpty() ? 60 : 1;
    double bounded =
        example.parts().isEmpty()
            ? Math.max(0, Math.min(value, DAY_SECONDS - step))
            : Math.max(FIRST, Math.min(value, LAST - step));
    BigDecimal rounded =
        new BigDecimal(decimals > 0 ? bounded : Math.rint(bounded / step) * step)
            .setScale(decimals, RoundingMode.HALF_EVEN);
    BigDecimal whole = rounded.setScale(0, RoundingMode.FLOOR);
    LocalDateTime moment = LocalDateTime.ofEpochSecond(whole.longValue(), 0, ZoneOffset.UTC);
    if (example.parts().size() == 2 && moment.getDayOfMonth() > 16) {
      moment = moment.plusMonths(1);
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < example.parts().size(); i++) {
      text.append(i == 0 ? "" : example.gaps().get(i - 1)).append(part(i, moment));
    }
    if (clock != null) {
      int hour = clock.half().isEmpty() ? moment.getHour() : (moment.getHour() + 11) % 12 + 1;
      text.append(example.beforeClock())
          .append(digits(hour, 'h'))
          .append(':')
          .append(digits(moment.getMinute(), ':'));
      text.append(clock.second().isEmpty() ? "" : ":" + digits(moment.getSecond(), ':'));
      text.append(
          decimals == 0
              ? ""
              : clock.fraction().charAt(0) + rounded.subtract(whole).toPlainString().substring(2));
      text.append(
          moment.getHour() < 12
              ? clock.half().replace('p', 'a').replace('P', 'A')
              : clock.half().replace('a', 'p').replace('A', 'P'));
      text.append(clock.zone());
    }
    return text.toString();
  }

  private String part(int index, LocalDateTime moment) {
    String typed = example.parts().get(index);
    char role = example.role(index, example.order(order));
    if (role == 'y') {
      return String.valueOf(10_000 + moment.getYear()).substring(5 - typed.length());
    }
    if (!DateText.isName(typed)) {
      return digits(role == 'd' ? moment.getDayOfMonth() : moment.getMonthValue(), role);
    }
    String name = DateText.MONTHS.get(moment.getMonthValue() - 1);
    name = fullMonths ? name : name.substring(0, 3);
    if (Character.isLowerCase(typed.charAt(0))) {
      return name.toLowerCase(Locale.ROOT);
    }
    return Character.isUpperCase(typed.charAt(1)) ? name.toUpperCase(Locale.ROOT) : name;
  }

  private String digits(int value, char role) {
    return (value < 10 && unpadded.indexOf(role) < 0 ? "0" : "") + value;
  }
}
