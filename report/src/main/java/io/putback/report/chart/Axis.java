package io.putback.report.chart;

import io.putback.api.ColumnType;
import io.putback.report.page.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A range of values laid along a chart, with round ticks few enough for a phone. */
public record Axis(String title, double low, double high, boolean logarithmic, List<Tick> ticks) {
  /** The characters that the labels of one axis may have, gaps included. */
  private static final int ROOM = 32;

  private static final double WIDE_RATIO = 5;

  /** A labelled value. */
  public record Tick(double value, String label) {}

  public static Axis numbers(String title, double low, double high) {
    return linear(title, low, high, 0, Axis::label);
  }

  /** Ticks fall on whole numbers only. */
  public static Axis counts(String title, double low, double high) {
    return linear(title, low, high, 1, Axis::label);
  }

  public static Axis shares(String title, double low, double high) {
    return linear(title, low, high, 0, share -> label(100 * share) + "%");
  }

  /** For the cells of a column of numbers or dates. */
  public static Axis cells(String title, ColumnType type, double low, double high) {
    if (type != ColumnType.DATE) {
      return numbers(title, low, high);
    }
    int unit = high - low > 6 * Wording.DAY ? Wording.DAY : high - low > 360 ? 60 : 1;
    DoubleStream places =
        unit == Wording.DAY ? DoubleStream.of(0.12, 0.5, 0.88) : DoubleStream.of(0.2, 0.8);
    List<Tick> ticks =
        places
            .map(place -> Math.rint((low + place * (high - low)) / unit) * unit)
            .distinct()
            .mapToObj(value -> new Tick(value, Wording.value(type, value)))
            .toList();
    return high > low
        ? new Axis(title, low, high, false, ticks)
        : new Axis(title, low - 1, low + 1, false, ticks);
  }

  /** Spans the finite values with a margin, by powers of ten if some dwarf the rest. */
  public static Axis around(String title, double... values) {
    double low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
    double high = Arrays.stream(values).filter(Double::isFinite).max().orElse(1);
    if (low > 0 && high > WIDE_RATIO * low) {
      List<Tick> ticks = logarithmicTicks(low / 1.15, high * 1.15);
      return new Axis(title + " (log scale)", low / 1.15, high * 1.15, true, ticks);
    }
    double margin = 0.05 * (high - low);
    return numbers(title, low >= 0 ? Math.max(0, low - margin) : low - margin, high + margin);
  }

  /** Powers of ten, with steps between them if there are few. */
  private static List<Tick> logarithmicTicks(double low, double high) {
    int first = (int) Math.floor(Math.log10(low));
    int last = (int) Math.floor(Math.log10(high));
    int step = 1 + (last - first) / 5;
    List<String> factors =
        high / low < 30
            ? List.of("1", "2", "5")
            : high / low < 200 ? List.of("1", "3") : List.of("1");
    return IntStream.iterate(first, power -> power <= last, power -> power + step)
        .boxed()
        .flatMap(power -> factors.stream().map(factor -> Double.parseDouble(factor + "e" + power)))
        .filter(value -> value >= low && value <= high)
        .map(value -> new Tick(value, label(value)))
        .toList();
  }

  private static Axis linear(
      String title, double low, double high, double finest, Function<Double, String> spelling) {
    if (!Double.isFinite(high - low)) {
      return new Axis(title, 0, 1, false, List.of());
    }
    if (!(high - low > 1e-12 * Math.abs(high) + 1e-300)) {
      double room = Math.abs(low) < 1e-200 ? 1 : 0.1 * Math.abs(low);
      return linear(title, low == 0 ? 0 : low - room, low + room, finest, spelling);
    }
    for (double step = round(Math.max(finest, (high - low) / 5.5)); ; step = round(step * 1.1)) {
      List<Tick> ticks = new ArrayList<>();
      for (long i = (long) Math.ceil(low / step - 1e-9); i * step <= high + 1e-9 * step; i++) {
        ticks.add(new Tick(i * step, spelling.apply(i * step)));
      }
      if (ticks.size() <= 2 || ticks.size() * (2 + widest(ticks)) <= ROOM) {
        return new Axis(title, low, high, false, ticks);
      }
    }
  }

  /** The least of 1, 2, 5, 10, 20... that is not below a positive value. */
  static double round(double value) {
    double power = Double.parseDouble("1e" + (int) Math.floor(StrictMath.log10(value)));
    return power
        * DoubleStream.of(1, 2, 5)
            .filter(factor -> factor * power >= value * (1 - 1e-9))
            .findFirst()
            .orElse(10);
  }

  private static String label(double value) {
    BigDecimal exact = new BigDecimal(value).round(new MathContext(14)).stripTrailingZeros();
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-4 || size >= 1e9) && exact.precision() < 7) {
      return exact
              .round(new MathContext(6))
              .movePointLeft(exact.precision() - exact.scale() - 1)
              .toPlainString()
          + "e"
          + (exact.precision() - exact.scale() - 1);
    }
    if (size >= 1e4 && exact.scale() <= -2 && exact.precision() <= 4) {
      return size >= 1e6
          ? exact.movePointLeft(6).stripTrailingZeros().toPlainString() + "M"
          : exact.movePointLeft(3).stripTrailingZeros().toPlainString() + "k";
    }
    return exact.toPlainString();
  }

  private static int widest(List<Tick> ticks) {
    return ticks.stream().mapToInt(tick -> tick.label.length()).max().orElse(0);
  }

  /** The characters in the longest label. */
  int widest() {
    return widest(ticks);
  }

  /** Where a value lies, from 0 to 1; one beyond the range is at its end, and NaN stays NaN. */
  double at(double value) {
    double place =
        logarithmic
            ? StrictMath.log(Math.max(value, low) / low) / StrictMath.log(high / low)
            : (value - low) / (high - low);
    return Math.max(0, Math.min(1, place));
  }
}
