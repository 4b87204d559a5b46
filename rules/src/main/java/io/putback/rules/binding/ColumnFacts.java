package io.putback.rules.binding;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import java.util.Arrays;

/**
 * The range, the spread and the precision of a column's known cells. All but the two ends are taken
 * from a sample, and are steady against a few bad cells.
 *
 * @param lower the 5% quantile, as {@code upper} is the 95% one
 * @param step the decimal place, or the day, minute or second, that cells are rounded to; 0 if none
 * @param digits the most significant digits in a cell
 * @param distinct the number of values in the sample
 */
public record ColumnFacts(
    double least,
    double lower,
    double median,
    double upper,
    double most,
    double leastPositive,
    double deviation,
    double skewness,
    double step,
    double digits,
    double distinct) {
  public static final double DAY = 86_400;

  private static final int SAMPLE = 2000;
  private static final int MOST_DECIMALS = 12;
  private static final int PRECISION_SAMPLE = 200;

  /** The facts of a column that has a known cell. */
  public static ColumnFacts of(Column column) {
    double[] sample = new double[Math.min(column.knownCount(), SAMPLE)];
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double leastPositive = Double.POSITIVE_INFINITY;
    long due = 0;
    for (int row = 0, taken = 0; row < column.size(); row++) {
      double value = column.value(row);
      if (!Double.isNaN(value)) {
        least = value < least ? value : least;
        most = value > most ? value : most;
        leastPositive = value > 0 && value < leastPositive ? value : leastPositive;
        due += sample.length;
        if (due >= column.knownCount()) {
          due -= column.knownCount();
          sample[taken++] = value;
        }
      }
    }
    double[] precision = precision(sample, column.type() == ColumnType.DATE);
    Arrays.sort(sample);
    int distinct = least < sample[0] ? 2 : 1;
    for (int i = 1; i < sample.length; i++) {
      distinct += sample[i] > sample[i - 1] ? 1 : 0;
    }
    double lower = sample[sample.length / 20];
    double upper = sample[sample.length - 1 - sample.length / 20];
    double[] moments = moments(sample, lower, upper);
    return new ColumnFacts(
        least,
        lower,
        sample[sample.length / 2],
        upper,
        most,
        leastPositive,
        moments[0],
        moments[1],
        precision[0],
        precision[1],
        distinct + (most > sample[sample.length - 1] ? 1 : 0));
  }

  /** The deviation and the skewness, with far cells drawn in. */
  private static double[] moments(double[] sorted, double lower, double upper) {
    double reach = upper > lower ? 2 * (upper - lower) : Double.POSITIVE_INFINITY;
    double centre = sorted[sorted.length / 2];
    double[] sums = new double[3];
    for (double value : sorted) {
      double offset = Math.max(lower - reach, Math.min(upper + reach, value)) - centre;
      sums[0] += offset / sorted.length;
      sums[1] += offset * offset / sorted.length;
      sums[2] += offset * offset * offset / sorted.length;
    }
    double deviation = Math.sqrt(Math.max(0, sums[1] - sums[0] * sums[0]));
    double third = sums[2] - 3 * sums[0] * sums[1] + 2 * sums[0] * sums[0] * sums[0];
    return new double[] {
      deviation, deviation > 0 ? third / (deviation * deviation * deviation) : 0
    };
  }

  /** The step and the digits that 19 in 20 of the cells other than zero keep to. */
  private static double[] precision(double[] sample, boolean dates) {
    int[] byDecimals = new int[MOST_DECIMALS + 2];
    int[] byDigits = new int[18];
    int count = 0;
    for (int i = 0; i < sample.length && count < PRECISION_SAMPLE; i++) {
      double size = Math.abs(sample[i]);
      if (size > 0) {
        int decimals = 0;
        double scale = 1;
        while (decimals <= MOST_DECIMALS && Math.rint(size * scale) / scale != size) {
          decimals++;
          scale *= 10;
        }
        int digits = 1;
        for (double bound = 10; digits < 17 && size * scale >= bound; bound *= 10) {
          digits++;
        }
        byDecimals[dates ? (size % DAY == 0 ? 0 : size % 60 == 0 ? 1 : 2) : decimals]++;
        byDigits[dates || decimals > MOST_DECIMALS ? 17 : digits]++;
        count++;
      }
    }
    int decimals = covering(byDecimals, count - count / 20);
    double step =
        dates
            ? (decimals == 0 ? DAY : decimals == 1 ? 60 : 1)
            : decimals > MOST_DECIMALS ? 0 : 1 / StrictMath.pow(10, decimals);
    return new double[] {step, decimals == 0 ? 17 : covering(byDigits, count)};
  }

  private static int covering(int[] counts, int wanted) {
    int level = 0;
    for (int sum = counts[0]; sum < wanted; sum += counts[level]) {
      level++;
    }
    return level;
  }

  /** The facts that {@link #toArray} gave. */
  public static ColumnFacts of(double[] a) {
    return new ColumnFacts(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10]);
  }

  public double[] toArray() {
    return new double[] {
      least, lower, median, upper, most, leastPositive, deviation, skewness, step, digits, distinct
    };
  }

  /** The most that rounding, to decimals, to digits or to a float, can have changed a cell. */
  public double roundingError(double value) {
    double size = Math.abs(value);
    double unit = step;
    if (step > 0 && size >= step * StrictMath.pow(10, digits)) {
      unit = StrictMath.pow(10, Math.floor(StrictMath.log10(size)) + 1 - digits);
    }
    return unit / 2 + (step < 1e-3 && digits > 6 ? 1.2e-7 * size : 0);
  }

  /** The least move that shows. */
  public double nudge() {
    return step > 0 ? step : Math.max(1e-9 * (most - least), 4 * Math.ulp(most));
  }

  /** How far a value lies outside the middle nine tenths, in their widths. */
  public double remoteness(double value) {
    double width = upper > lower ? upper - lower : most - least;
    return width > 0 ? Math.max(lower - value, value - upper) / width : 0;
  }
}
