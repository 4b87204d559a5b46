package io.putback.evaluation.experiment;

import java.io.Serializable;
import java.util.List;

/**
 * One method on one table with one set of holes.
 *
 * @param rate the pattern's {@code rate}; if it has none, the share of the known cells it deleted
 * @param seconds the time spent inside the method, for all the metrics together
 * @param converged whether every iteration of every fit settled
 * @param warnings what the method and the metrics warned of
 * @param scores one for each of the study's metrics, in order
 */
public record Outcome(
    double rate, double seconds, boolean converged, List<String> warnings, List<Score> scores)
    implements Serializable {
  /** Copies the lists. */
  public Outcome {
    warnings = List.copyOf(warnings);
    scores = List.copyOf(scores);
  }
}
