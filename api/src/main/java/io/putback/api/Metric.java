package io.putback.api;

/** The extension point for scoring a method in an experiment. */
public interface Metric extends Provider {
  /**
   * Scores a trial. Any other exception than the one below counts as a failure.
   *
   * @throws OptionException saying why, if the metric does not apply to this table or method
   */
  double score(Trial trial, Settings settings, Context context);

  /** Turns a score into a figure that is lower when it is better, for ranks and wins. */
  default double loss(double score) {
    return score;
  }
}
