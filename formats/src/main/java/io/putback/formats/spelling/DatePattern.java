package io.putback.formats.spelling;

import io.putback.api.ColumnType;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.LocalDate;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Dates in the pattern that a file declares, which is one of SimpleDateFormat's, as Weka's are. */
public record DatePattern(String pattern) implements ColumnSpelling {
  private static final long DAY = 86_400;

  /** A pattern, or null if it is malformed. */
  public static @Nullable DatePattern of(String pattern) {
    try {
      DatePattern dates = new DatePattern(pattern);
      return dates.write(0).isEmpty() ? null : dates;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  @SuppressWarnings("JavaUtilDate")
  private SimpleDateFormat format() {
    SimpleDateFormat format = new SimpleDateFormat(pattern, Locale.ENGLISH);
    format.setTimeZone(TimeZone.getTimeZone("UTC"));
    format.setLenient(false);
    // Two-digit years start in 1940, as elsewhere, and not eighty years before today.
    format.set2DigitYearStart(new Date(LocalDate.of(1940, 1, 1).toEpochDay() * DAY * 1000));
    return format;
  }

  @Override
  public ColumnType type() {
    return ColumnType.DATE;
  }

  private boolean has(String letters) {
    return pattern
        .replaceAll("'[^']*'", "")
        .chars()
        .anyMatch(letter -> letters.indexOf(letter) >= 0);
  }

  @Override
  public boolean isTimeOfDay() {
    return !has("yYMLwdDE") && has("Hhk");
  }

  @Override
  @SuppressWarnings("JavaUtilDate")
  public double read(String text) {
    ParsePosition position = new ParsePosition(0);
    Date date = format().parse(text, position);
    return date == null || position.getIndex() < text.length()
        ? Double.NaN
        : date.getTime() / 1000.0;
  }

  @Override
  @SuppressWarnings("JavaUtilDate")
  public String write(double value) {
    // The pattern cuts off what it does not show, so half of its finest step is added.
    double step =
        has("S")
            ? 0
            : has("s")
                ? 1
                : has("m")
                    ? 60
                    : has("HhkK")
                        ? 3600
                        : DAY * (has("dDE") ? 1 : has("w") ? 7 : has("ML") ? 30 : 365);
    return format().format(new Date(Math.round((value + step / 2) * 1000)));
  }
}
