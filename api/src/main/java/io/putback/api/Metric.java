package io.putback.api;

/** The extension point for scoring a method in an experiment. */
public interface Metric extends Provider {
  double score(Trial trial, Settings settings, Context context);

  /** Turns a score into a figure that is lower when it is better, for ranks and wins. */
  default double loss(double score) {
    return score;
  }
}
