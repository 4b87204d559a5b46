package io.putback.api;

import java.util.Optional;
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

  /** What it can do beyond best guesses for numbers; nothing, by default. */
  default Set<Ability> abilities() {
    return Set.of();
  }

  /**
   * The way to fit a table that is held in parts, if there is one: see {@link Imputer#summation}.
   */
  default Optional<Summation> summation(Table sample, Context context) {
    return Optional.empty();
  }

  /** What {@link #fit} returned, from the state that it {@link FittedImputer#save saved}. */
  default FittedImputer restore(State state, Context context) {
    throw new DataException("The method " + name() + " cannot restore a saved state.");
  }

  /** The same for what {@link #refine} returned, with its start restored. */
  default FittedImputer restore(State state, FittedImputer start, Context context) {
    return restore(state, context);
  }
}
