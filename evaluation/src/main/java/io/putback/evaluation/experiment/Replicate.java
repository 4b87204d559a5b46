package io.putback.evaluation.experiment;

import java.io.Serializable;
import java.util.List;

/**
 * One finished repetition of a whole study.
 *
 * @param study the study's {@link Study#fingerprint}
 * @param index its number, from 0
 * @param outcomes by source of data, then by pattern, then by method
 * @param warnings what the generators and patterns warned of, each after its spec
 */
public record Replicate(String study, int index, List<Outcome> outcomes, List<String> warnings)
    implements Serializable {
  /** Copies the lists. */
  public Replicate {
    outcomes = List.copyOf(outcomes);
    warnings = List.copyOf(warnings);
  }
}
