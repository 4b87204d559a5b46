package io.putback.evaluation.experiment;

import java.util.List;

/**
 * How one method did in one {@link Comparison}. A figure that cannot be had is NaN.
 *
 * @param method the spec as it was typed
 * @param mean the mean of its scores, those of unconverged fits included
 * @param deviation their standard deviation
 * @param standardError the standard error of the mean
 * @param rank its average rank, 1 being best; ties share a rank, and a failure ranks last
 * @param seconds the mean time inside the method, per replicate
 * @param scored the replicates with a score
 * @param failures the replicates without one because the method or the metric failed
 * @param inapplicable the replicates without one because the metric did not apply
 * @param unconverged the replicates in which an iteration did not settle
 * @param outcomes what happened in each of the {@link Results#replicates}
 * @param scores the score in each of them
 */
public record Standing(
    String method,
    double mean,
    double deviation,
    double standardError,
    double rank,
    double seconds,
    int scored,
    int failures,
    int inapplicable,
    int unconverged,
    List<Outcome> outcomes,
    List<Score> scores) {
  /** Copies the lists. */
  public Standing {
    outcomes = List.copyOf(outcomes);
    scores = List.copyOf(scores);
  }

  /** The scores that there are, in the order of the replicates. */
  public double[] values() {
    return scores.stream()
        .filter(score -> score.status() == Score.Status.SCORED)
        .mapToDouble(Score::value)
        .toArray();
  }
}
