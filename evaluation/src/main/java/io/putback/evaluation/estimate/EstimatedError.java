package io.putback.evaluation.estimate;

import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Interval;

/** A column's error, as its {@link LossDistribution} gives it. */
final class EstimatedError implements ColumnError {
  private static final int ENOUGH_CELLS = 20;

  private final LossDistribution law;
  private final Interval range;
  private final double baselineLoss;
  private final boolean better;
  private final double[] truths;
  private final double[] guesses;

  EstimatedError(
      LossDistribution law,
      double baselineLoss,
      boolean better,
      double[] truths,
      double[] guesses) {
    this.law = law;
    this.range = law.range();
    this.baselineLoss = baselineLoss;
    this.better = better;
    this.truths = truths;
    this.guesses = guesses;
  }

  @Override
  public double expected() {
    return law.expected();
  }

  @Override
  public Interval range() {
    return range;
  }

  @Override
  public double baseline() {
    return law.labels() ? baselineLoss : Math.sqrt(baselineLoss);
  }

  @Override
  public Verdict verdict() {
    if (truths.length < ENOUGH_CELLS) {
      return Verdict.TOO_FEW;
    }
    return better && expected() < baseline() ? Verdict.BETTER : Verdict.NO_BETTER;
  }

  @Override
  public double[] truths() {
    return truths.clone();
  }

  @Override
  public double[] guesses() {
    return guesses.clone();
  }

  @Override
  public ColumnError plus(ColumnError part) {
    if (!(part instanceof EstimatedError other) || other.law.labels() != law.labels()) {
      throw new IllegalArgumentException("Only errors of the same column can be added.");
    }
    double share = law.holes() / (law.holes() + other.law.holes());
    return new EstimatedError(
        law.plus(other.law),
        share * baselineLoss + (1 - share) * other.baselineLoss,
        better,
        truths,
        guesses);
  }
}
