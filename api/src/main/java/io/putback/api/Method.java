package io.putback.api;

import java.util.Set;

/**
 * An imputer with its settings, ready to fit. What it returns fills any table that has the training
 * columns, matched by name.
 */
@FunctionalInterface
public interface Method {
  /** Learns from a table, which may have holes. */
  FittedImputer fit(Table training, Context context);

  /**
   * Like {@link #fit}, but from the fills of {@code start} if the method has {@link
   * Ability#REFINES}.
   */
  default FittedImputer refine(Table training, FittedImputer start, Context context) {
    return fit(training, context);
  }

  /** The spec as it was typed. */
  default String name() {
    return "custom";
  }

  default Set<Ability> abilities() {
    return Set.of();
  }
}
