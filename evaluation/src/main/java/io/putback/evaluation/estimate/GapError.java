package io.putback.evaluation.estimate;

import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Interval;

/**
 * A column's error along a timeline.
 *
 * @param exact whether every fill is a copy of its unit's constant
 */
record GapError(
    LossDistribution law, boolean exact, double baseline, boolean better, GapCalibration putBack)
    implements ColumnError {
  private static final int ENOUGH_CELLS = 20;
  private static final int ENOUGH_RUNS = 4;

  @Override
  public double expected() {
    return exact ? 0 : law.expected();
  }

  @Override
  public Interval range() {
    return exact ? new Interval(0, 0) : law.range();
  }

  @Override
  public Verdict verdict() {
    int[] runs = putBack.runs();
    if (!exact && (runs.length < ENOUGH_CELLS || runs[runs.length - 1] + 1 < ENOUGH_RUNS)) {
      return Verdict.TOO_FEW;
    }
    return better && expected() < baseline ? Verdict.BETTER : Verdict.NO_BETTER;
  }

  @Override
  public double[] truths() {
    return putBack.truths().clone();
  }

  @Override
  public double[] guesses() {
    return putBack.guesses().clone();
  }

  @Override
  public ColumnError plus(ColumnError part) {
    if (!(part instanceof GapError other) || other.law.labels() != law.labels()) {
      throw new IllegalArgumentException("Only errors of the same column can be added.");
    }
    return new GapError(law.plus(other.law), exact && other.exact, baseline, better, putBack);
  }
}
