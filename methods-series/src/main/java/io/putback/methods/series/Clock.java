package io.putback.methods.series;

import io.putback.kernels.series.Timeline;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns times into usual steps since an origin. Dates that are whole months apart are counted in
 * months, so that their steps are equal and a year is a whole number of them.
 */
record Clock(double origin, double step, boolean months) {
  private static final double DAY = 86_400;
  private static final double YEAR = 365.2425 * DAY;

  /** Seconds beyond this are no date. */
  private static final double LAST_DATE = 1e12;

  static Clock of(Timeline line) {
    double[] steps = line.steps();
    if (steps.length == 0) {
      return new Clock(0, 1, false);
    }
    double usual = steps[steps.length / 2];
    double[] times =
        IntStream.range(0, line.size()).mapToDouble(line::time).filter(Double::isFinite).toArray();
    boolean months = steps[0] >= 28 * DAY && areMonthly(times);
    return months
        ? new Clock(month(times[0]), Math.rint(usual * 12 / YEAR), true)
        : new Clock(times[0], usual, false);
  }

  private static boolean areMonthly(double[] times) {
    for (double time : times) {
      if (Math.abs(time) > LAST_DATE || (time - times[0]) % DAY != 0) {
        return false;
      }
      int day = Math.min(28, date(time).getDayOfMonth());
      if (day != Math.min(28, date(times[0]).getDayOfMonth())) {
        return false;
      }
    }
    return true;
  }

  private static LocalDate date(double seconds) {
    return LocalDate.ofEpochDay(
        (long) Math.floor(Math.max(-LAST_DATE, Math.min(LAST_DATE, seconds)) / DAY));
  }

  private static double month(double seconds) {
    LocalDate date = date(seconds);
    return 12.0 * date.getYear() + date.getMonthValue();
  }

  /** NaN stays NaN. */
  double steps(double time) {
    return Double.isNaN(time) ? time : ((months ? month(time) : time) - origin) / step;
  }

  /** The periods, in steps, that a calendar suggests, shortest first. The data has to show them. */
  List<Double> calendar() {
    if (months) {
      return List.of(12 / step);
    }
    List<Double> periods = new ArrayList<>();
    // Methods get dates as seconds, and no count of anything else starts this high.
    if (Math.abs(origin) > 1e7 || step % 60 == 0) {
      periods.addAll(List.of(DAY / step, 7 * DAY / step, YEAR / step));
    } else {
      periods.addAll(List.of(4.0, 7.0, 12.0, 24.0, 168.0, 365.2425));
    }
    return periods;
  }
}
