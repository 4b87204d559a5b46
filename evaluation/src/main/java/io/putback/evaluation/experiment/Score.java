package io.putback.evaluation.experiment;

import java.io.Serializable;

/**
 * What one metric made of one trial.
 *
 * @param status whether there is a value
 * @param value the score; NaN if there is none
 * @param loss the score as a figure that is lower when it is better; NaN if there is none
 * @param reason why there is none; otherwise empty
 */
public record Score(Status status, double value, double loss, String reason)
    implements Serializable {
  /** How scoring ended. */
  public enum Status {
    /** There is a value. */
    SCORED,
    /** The method or the metric threw, or the value was infinite. */
    FAILED,
    /** The metric does not apply to this table or this method. */
    INAPPLICABLE
  }

  static Score none(Status status, String reason) {
    return new Score(status, Double.NaN, Double.NaN, reason);
  }
}
