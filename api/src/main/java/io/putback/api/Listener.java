package io.putback.api;

/** Hears what a run has to say. Calls come from any thread, in no fixed order. */
public interface Listener {
  /** A fallback, a skipped column or anything else that the user should know. */
  default void warning(String message) {}

  /**
   * An iteration reached its limit before it settled. By default this is a warning like any other.
   */
  default void notConverged(String message) {
    warning(message);
  }

  /** A method chose a setting from the data. */
  default void chose(String setting, String value) {}

  /** An iteration ended; {@code values} has the figure that it watched, step by step. */
  default void traced(String name, double[] values) {}

  /** {@code done} of a task's {@code total} steps are finished. */
  default void progress(String task, long done, long total) {}

  /** Whether the run should stop. */
  default boolean cancelled() {
    return false;
  }
}
