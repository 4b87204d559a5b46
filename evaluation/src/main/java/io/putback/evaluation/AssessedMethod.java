package io.putback.evaluation;

import java.util.List;
import java.util.Optional;

/** One method's place in an assessment. */
public final class AssessedMethod {
  private final Outcome outcome;
  private final RankingScore best;

  /** What a method's runs gave; no columns if one of them failed. */
  record Outcome(
      String name,
      List<AssessedColumn> columns,
      RankingScore score,
      List<String> warnings,
      Optional<String> failure) {}

  AssessedMethod(Outcome outcome, RankingScore best) {
    this.outcome = outcome;
    this.best = best;
  }

  /** The spec as it was typed. */
  public String name() {
    return outcome.name;
  }

  /**
   * The mean, over the columns, of RMSE divided by the column's deviation or of the share of wrong
   * labels; NaN if the method failed.
   */
  public double score() {
    return outcome.score.value();
  }

  /** The standard deviation of that figure from run to run. */
  public double scoreDeviation() {
    return outcome.score.overRuns().deviation();
  }

  /** How far the score is above the best method's. */
  public double gap() {
    return score() - best.value();
  }

  /** The standard error of {@link #gap}, from the two methods' misses on the same cells. */
  public double gapNoise() {
    return outcome.failure.isPresent() ? Double.NaN : outcome.score.noise(best);
  }

  /**
   * Whether the gap is within two standard errors, so that this table cannot tell the method from
   * the best.
   */
  public boolean withinNoise() {
    return gap() <= 2 * gapNoise();
  }

  /** The assessed columns, in the table's order; empty if the method failed. */
  public List<AssessedColumn> columns() {
    return outcome.columns;
  }

  /** What the method warned of in any run. */
  public List<String> warnings() {
    return outcome.warnings;
  }

  /** Why the method has no results, if a run failed. */
  public Optional<String> failure() {
    return outcome.failure;
  }
}
