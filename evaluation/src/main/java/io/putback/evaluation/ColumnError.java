package io.putback.evaluation;

import java.util.List;

/**
 * How wrong one column's fills are likely to be: the root mean squared error in the column's own
 * units (seconds, for dates), or the share of wrong labels. It is immutable. Only putback
 * implements it, so a later release may add methods.
 */
public interface ColumnError {
  /** What to make of a column's fills. */
  enum Verdict {
    /** They beat the mean or mode by more than chance explains. */
    BETTER,
    /** They cannot be shown to beat the mean or mode. */
    NO_BETTER,
    /** Too few cells are known to tell: in the whole column, or in rows like some of its holes. */
    TOO_FEW
  }

  /** The expected error. */
  double expected();

  /** The range that should hold the real error nine times in ten. */
  Interval range();

  /** The expected error of filling with the mean or the mode. */
  double baseline();

  /** Whether the fills beat that baseline. */
  Verdict verdict();

  /**
   * Where fills lie beyond the rows in which the column is known, each counted once. The error and
   * its range then hold an allowance that no put-back can check.
   */
  default List<Extrapolation> extrapolations() {
    return List.of();
  }

  /** The count of those fills. */
  default long beyond() {
    return extrapolations().stream().mapToLong(Extrapolation::fills).sum();
  }

  /** The true values of the put-back cells: numbers, or labels' indexes. */
  double[] truths();

  /** What the method put back, in the order of {@link #truths}. */
  double[] guesses();

  /**
   * The error of these fills together with those of another part of the table, filled by the same
   * model.
   */
  ColumnError plus(ColumnError part);
}
