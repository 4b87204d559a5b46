package io.putback.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How well one column's deleted cells, or those of one segment, were put back over the runs. The
 * relative figures are Solomon's (2008, 4.2.1), and are NaN for labels and dates.
 */
public final class Accuracy {
  private final List<AssessedCells> runs;

  Accuracy(List<AssessedCells> runs) {
    this.runs = runs;
  }

  /** The cells put back in all runs. */
  public long cells() {
    return runs.stream().mapToLong(run -> run.rows().length).sum();
  }

  /** How many of them were truly zero, and so have no relative difference. */
  public long zeros() {
    return runs.stream().mapToLong(AssessedCells::zeros).sum();
  }

  /** The root mean squared error, or the share of wrong labels. */
  public Spread error() {
    return over(AssessedCells::error);
  }

  /** The same for the mean or mode of the cells that were left. */
  public Spread baseline() {
    return over(AssessedCells::baselineError);
  }

  /** The mean relative difference, |truth - fill| / |truth|. */
  public Spread mrd() {
    return over(run -> run.relative().mean());
  }

  /** The standard deviation of the relative differences. */
  public Spread srd() {
    return over(run -> run.relative().deviation());
  }

  /**
   * The mean z-score of the relative differences beyond three deviations, in the runs that have
   * any.
   */
  public Spread mrz() {
    return over(run -> run.outlierScores().average().orElse(Double.NaN));
  }

  /** The share of the relative differences that lie beyond three deviations. */
  public Spread outliers() {
    return over(run -> (double) run.outlierScores().count() / run.relativeDifferences().length);
  }

  /** A run's largest relative difference. */
  public Spread maxRd() {
    return over(AssessedCells::largestDifference);
  }

  /** The z-score of that difference, in the runs whose differences are not all equal. */
  public Spread maxRz() {
    return over(AssessedCells::largestScore);
  }

  /** Every relative difference of every run. */
  public double[] relativeDifferences() {
    return runs.stream().flatMapToDouble(run -> Arrays.stream(run.relativeDifferences())).toArray();
  }

  private Spread over(ToDoubleFunction<AssessedCells> figure) {
    return Spread.of(runs.stream().mapToDouble(figure));
  }
}
