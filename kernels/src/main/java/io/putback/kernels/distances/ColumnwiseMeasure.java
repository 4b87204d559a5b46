package io.putback.kernels.distances;

import io.putback.api.Column;
import io.putback.api.Distance;
import io.putback.api.Table;
import io.putback.api.internal.Stored;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A distance that adds a term for each shared column: (Σ weight · factor · term / count)^(1/order).
 * The term is |difference|^order or, in a matched column, 1 where the cells differ. A column of
 * weight zero is not shared. The neighbour search recognises this form and takes its fast loop.
 */
public final class ColumnwiseMeasure implements Distance.Measure {
  /** Two different labels differ in two of their 0/1 indicators. */
  private static final double LABEL_FACTOR = 2;

  private final double order;
  private final double[] factors;
  private final boolean[] matched;
  private final boolean averaged;

  @Stored({"order", "factors", "matched", "averaged"})
  private ColumnwiseMeasure(double order, double[] factors, boolean[] matched, boolean averaged) {
    this.order = order;
    this.factors = factors;
    this.matched = matched;
    this.averaged = averaged;
  }

  /** The root of the plain sum of squares, which is not divided by the count. */
  public static ColumnwiseMeasure sumOfSquares(int columns) {
    double[] ones = new double[columns];
    Arrays.fill(ones, 1);
    return new ColumnwiseMeasure(2, ones, new boolean[columns], false);
  }

  /** The same for a mixed table, with labels as 0/1 indicators. */
  public static ColumnwiseMeasure sumOfSquares(Table training) {
    ColumnwiseMeasure mean = minkowski(training, 2);
    return new ColumnwiseMeasure(2, mean.factors, mean.matched, false);
  }

  static ColumnwiseMeasure minkowski(Table training, double order) {
    return of(training, order, column -> column.hasLabels() ? LABEL_FACTOR : 1, Column::hasLabels);
  }

  static ColumnwiseMeasure of(
      Table training, double order, ToDoubleFunction<Column> factor, Predicate<Column> isMatched) {
    boolean[] matched = new boolean[training.columnCount()];
    for (int j = 0; j < matched.length; j++) {
      matched[j] = isMatched.test(training.column(j));
    }
    return new ColumnwiseMeasure(
        order, training.columns().stream().mapToDouble(factor).toArray(), matched, true);
  }

  public double order() {
    return order;
  }

  public double factor(int column) {
    return factors[column];
  }

  public boolean isMatched(int column) {
    return matched[column];
  }

  /** Whether the sum is divided by the count of shared columns. */
  public boolean isAveraged() {
    return averaged;
  }

  /** The distance whose power is given. */
  public double root(double power) {
    return order == 2 ? Math.sqrt(power) : order == 1 ? power : StrictMath.pow(power, 1 / order);
  }

  @Override
  public double between(double[] first, double[] second, double[] weights) {
    double sum = 0;
    int count = 0;
    for (int j = 0; j < factors.length; j++) {
      double gap = Math.abs(first[j] - second[j]);
      if (weights[j] > 0 && !Double.isNaN(gap)) {
        sum += weights[j] * factors[j] * (matched[j] ? Math.signum(gap) : Math.pow(gap, order));
        count++;
      }
    }
    return count == 0 ? Double.NaN : root(averaged ? sum / count : sum);
  }
}
