package io.putback.methods.series;

import io.putback.api.Column;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A column as the model sees it: one standardised part for a number, perhaps of its root or
 * logarithm, or a 0/1 part for each label.
 *
 * @param power 1 for the number itself, 0.5 for its root and 0 for its logarithm
 * @param labels the label of each part, commonest first; empty for a number. Of two labels only the
 *     first has a part.
 */
record ColumnScale(double power, double centre, double spread, int[] labels) {
  private static final int MOST_LABELS = 100;

  static ColumnScale of(Column column, double power) {
    if (column.hasLabels()) {
      double[] shares = column.shares();
      return new ColumnScale(
          1,
          0,
          1,
          IntStream.range(0, shares.length)
              .filter(label -> shares[label] > 0)
              .boxed()
              .sorted(Comparator.comparingDouble(label -> -shares[label]))
              .limit(MOST_LABELS)
              .mapToInt(Integer::intValue)
              .toArray());
    }
    Column scaled =
        column.withValues(Arrays.stream(column.values()).map(y -> raised(y, power)).toArray());
    return new ColumnScale(power, scaled.mean(), scaled.deviation(), new int[0]);
  }

  /** NaN for a number that has no such power. */
  private static double raised(double value, double power) {
    if (power == 0) {
      return value > 0 ? StrictMath.log(value) : Double.NaN;
    }
    return power == 1 ? value : Math.sqrt(value);
  }

  /** The mean over the known cells of the logarithm of d cell / d part. */
  double meanLogSlope(Column column) {
    double[] known = power == 1 ? new double[0] : column.knownValues();
    // A zero stands for anything that rounds to it.
    double least = Arrays.stream(known).filter(y -> y > 0).min().orElse(1) / 4;
    double meanLog =
        Arrays.stream(known).map(y -> StrictMath.log(Math.max(y, least))).average().orElse(0);
    return StrictMath.log(spread / (power == 0 ? 1 : power)) + (1 - power) * meanLog;
  }

  boolean hasLabels() {
    return labels.length > 0;
  }

  int parts() {
    return labels.length <= 2 ? 1 : labels.length;
  }

  /** NaN for a hole, and for a number that has no root or logarithm. */
  double[][] forward(double[] cells) {
    double[][] parts = new double[parts()][cells.length];
    for (int part = 0; part < parts.length; part++) {
      for (int at = 0; at < cells.length; at++) {
        double cell = raised(cells[at], power);
        if (Double.isNaN(cell)) {
          parts[part][at] = Double.NaN;
        } else if (hasLabels()) {
          parts[part][at] = cell == labels[part] ? 1 : 0;
        } else if (spread > 0) {
          parts[part][at] = (cell - centre) / spread;
        }
      }
    }
    return parts;
  }

  /** The mean of a number whose part has this mean and variance. */
  double back(double mean, double variance) {
    double value = centre + spread * mean;
    double scatter = variance * spread * spread;
    if (power == 0) {
      // Far from any known cell the mean of a log-normal is all tail.
      return StrictMath.exp(value + Math.min(1, scatter) / 2);
    }
    return power == 1 ? value : Math.max(value, 0) * value + scatter;
  }

  /** Its standard deviation, to first order. */
  double deviation(double mean, double variance) {
    double fill = back(mean, variance);
    return spread
        * Math.sqrt(variance)
        * (power == 1 ? 1 : power == 0 ? fill : 2 * Math.sqrt(fill));
  }

  /** The chance of each of {@link #labels} at a position. */
  double[] chances(double[][] parts, int at) {
    double[] chances = new double[labels.length];
    for (int part = 0; part < chances.length; part++) {
      double chance = part < parts.length ? parts[part][at] : 1 - parts[0][at];
      chances[part] = Math.max(chance, 0.002 / labels.length);
    }
    Vectors.multiply(chances, 1 / Arrays.stream(chances).sum());
    return chances;
  }
}
