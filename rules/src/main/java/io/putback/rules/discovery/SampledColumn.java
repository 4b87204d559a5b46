package io.putback.rules.discovery;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.rules.binding.ColumnFacts;
import io.putback.rules.language.Expression.Variable;
import java.util.BitSet;

/** A column of the rows that are searched. */
record SampledColumn(int place, Column column, double[] values, ColumnFacts facts) {
  /** With more columns than this, each is tried only with those near it. */
  private static final int ALL_PAIRS = 400;

  private static final int NEAR = 12;

  static SampledColumn of(int place, Column column) {
    return new SampledColumn(place, column, column.values(), ColumnFacts.of(column));
  }

  /** How far apart two of so many columns may stand, to be tried together. */
  static int reach(int columns) {
    return columns <= ALL_PAIRS ? columns : NEAR;
  }

  String name() {
    return column.name();
  }

  Variable variable() {
    return new Variable(name());
  }

  boolean isDate() {
    return column.type() == ColumnType.DATE;
  }

  boolean isWhole() {
    return column.type() == ColumnType.NUMERIC && facts.step() == 1;
  }

  /** Whether its numbers vary, and lie on a line. */
  boolean isMeasure() {
    boolean wraps =
        column.period() > 0 && (!isDate() || facts.most() - facts.least() > 0.75 * column.period());
    return !column.hasLabels() && !wraps && facts.deviation() > 0 && facts.deviation() < 1e150;
  }

  /** The rows that hold a value. */
  BitSet rowsWith(double value) {
    BitSet rows = new BitSet(values.length);
    for (int row = 0; row < values.length; row++) {
      if (values[row] == value) {
        rows.set(row);
      }
    }
    return rows;
  }

  BitSet known() {
    BitSet rows = new BitSet(values.length);
    for (int row = 0; row < values.length; row++) {
      if (!Double.isNaN(values[row])) {
        rows.set(row);
      }
    }
    return rows;
  }

  /** The size of the correlation with another column, over the rows that know both. */
  double association(SampledColumn other) {
    return Math.abs(correlation(values, other.values));
  }

  /** Pearson's, over the rows that know both; 0 if there is none. */
  static double correlation(double[] first, double[] second) {
    double count = 0;
    double meanFirst = 0;
    double meanSecond = 0;
    for (int row = 0; row < first.length; row++) {
      if (!Double.isNaN(first[row] + second[row])) {
        count++;
        meanFirst += first[row];
        meanSecond += second[row];
      }
    }
    meanFirst /= count;
    meanSecond /= count;
    double[] sums = new double[3];
    for (int row = 0; row < first.length; row++) {
      double a = first[row] - meanFirst;
      double b = second[row] - meanSecond;
      if (!Double.isNaN(a + b)) {
        sums[0] += a * a;
        sums[1] += b * b;
        sums[2] += a * b;
      }
    }
    return sums[0] > 0 && sums[1] > 0 ? sums[2] / Math.sqrt(sums[0] * sums[1]) : 0;
  }
}
