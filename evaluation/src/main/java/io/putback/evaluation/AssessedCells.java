package io.putback.evaluation;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.evaluation.residuals.Loss;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Some put-back cells of one column in one run: their rows, and what the method and the mean or
 * mode put there.
 */
record AssessedCells(Column column, int[] rows, double[] guesses, double baseline) {
  /** Solomon's threshold for an outlying relative difference, in deviations. */
  private static final double OUTLYING = 3;

  /** The cells whose rows pass a test. */
  AssessedCells where(IntPredicate test) {
    int[] kept = IntStream.range(0, rows.length).filter(i -> test.test(rows[i])).toArray();
    return new AssessedCells(
        column,
        Arrays.stream(kept).map(i -> rows[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> guesses[i]).toArray(),
        baseline);
  }

  /** The squared miss of one cell, which for a label is 1 or 0. */
  double loss(int i) {
    return Math.pow(Loss.miss(column, column.value(rows[i]), guesses[i]), 2);
  }

  double error() {
    return error(IntStream.range(0, rows.length).mapToDouble(this::loss));
  }

  double baselineError() {
    return error(
        Arrays.stream(rows)
            .mapToDouble(row -> Math.pow(Loss.miss(column, column.value(row), baseline), 2)));
  }

  private double error(DoubleStream losses) {
    double mean = losses.average().orElse(Double.NaN);
    return column.hasLabels() ? mean : Math.sqrt(mean);
  }

  /** A date has no natural zero to be relative to. */
  private boolean hasSizes() {
    return column.type() == ColumnType.NUMERIC;
  }

  long zeros() {
    return hasSizes() ? Arrays.stream(rows).filter(row -> column.value(row) == 0).count() : 0;
  }

  /** Equation 4.1, for the cells whose true value is not zero. */
  double[] relativeDifferences() {
    return IntStream.range(0, hasSizes() ? rows.length : 0)
        .mapToDouble(i -> Math.abs((column.value(rows[i]) - guesses[i]) / column.value(rows[i])))
        .filter(Double::isFinite)
        .toArray();
  }

  /** The mean and deviation of the relative differences: equations 4.2 and 4.3. */
  Spread relative() {
    return Spread.of(Arrays.stream(relativeDifferences()));
  }

  double largestDifference() {
    return Arrays.stream(relativeDifferences()).max().orElse(Double.NaN);
  }

  double largestScore() {
    Spread relative = relative();
    return (largestDifference() - relative.mean()) / relative.deviation();
  }

  /** The z-scores of the outlying relative differences: equation 4.4. */
  DoubleStream outlierScores() {
    Spread relative = relative();
    return Arrays.stream(relativeDifferences())
        .map(difference -> (difference - relative.mean()) / relative.deviation())
        .filter(score -> Math.abs(score) > OUTLYING);
  }
}
