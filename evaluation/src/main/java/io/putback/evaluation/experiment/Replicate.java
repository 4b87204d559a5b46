package io.putback.evaluation.experiment;

import java.io.Serializable;
import java.util.List;

/**
 * One finished repetition of a whole study.
 *
 * @param study the study's {@link Study#fingerprint}
 * @param index its number, from 0
 * @param outcomes by source of data, then by pattern, then by method
 */
public record Replicate(String study, int index, List<Outcome> outcomes) implements Serializable {
  /** Copies the list. */
  public Replicate {
    outcomes = List.copyOf(outcomes);
  }
}
