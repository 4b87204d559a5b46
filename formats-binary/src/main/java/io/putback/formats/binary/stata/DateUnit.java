package io.putback.formats.binary.stata;

import io.putback.formats.spi.StoredColumn.Kind;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a variable counts from the start of 1960, as its display format says. */
enum DateUnit {
  NONE(0),
  MILLISECOND(0),
  DAY(0),
  WEEK(52),
  MONTH(12),
  QUARTER(4),
  HALF(2);

  private static final double DAY_SECONDS = 86_400;
  private static final double DAYS_TO_1970 = 3653;
  private static final Pattern FORMAT = Pattern.compile("%-?(?:t([cCdwmqh])|(d)).*");

  private final int inYear;

  DateUnit(int inYear) {
    this.inYear = inYear;
  }

  static DateUnit of(String format) {
    Matcher parts = FORMAT.matcher(format);
    if (!parts.matches()) {
      return NONE;
    }
    return switch (parts.group(1) == null ? "d" : parts.group(1)) {
      case "d" -> DAY;
      case "w" -> WEEK;
      case "m" -> MONTH;
      case "q" -> QUARTER;
      case "h" -> HALF;
      default -> MILLISECOND;
    };
  }

  Kind kind() {
    return this == NONE ? Kind.NUMBER : this == MILLISECOND ? Kind.TIMESTAMP : Kind.DATE;
  }

  /** Seconds since 1970. */
  double seconds(double count) {
    if (this == NONE || Double.isNaN(count)) {
      return count;
    }
    if (inYear == 0) {
      return (this == DAY ? count * DAY_SECONDS : count / 1000) - DAYS_TO_1970 * DAY_SECONDS;
    }
    int periods = (int) Math.max(-1e6, Math.min(1e6, Math.floor(count)));
    LocalDate year = LocalDate.of(1960 + Math.floorDiv(periods, inYear), 1, 1);
    long within = Math.floorMod(periods, inYear);
    return DAY_SECONDS
        * (double)
            (this == WEEK ? year.plusWeeks(within) : year.plusMonths(within * 12 / inYear))
                .toEpochDay();
  }

  /** The count whose start is nearest. */
  double count(double seconds) {
    double days = seconds / DAY_SECONDS + DAYS_TO_1970;
    return switch (this) {
      case NONE -> seconds;
      case MILLISECOND -> Math.rint((seconds + DAYS_TO_1970 * DAY_SECONDS) * 1000);
      case DAY -> Math.rint(days);
      default -> Math.rint(days / 365.2425 * inYear);
    };
  }
}
