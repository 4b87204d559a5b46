package io.putback.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What an imputer has learned. It is immutable and thread-safe. */
@FunctionalInterface
public interface FittedImputer {
  /**
   * Fills every hole with a best guess. A row's fills depend on that row alone, not on its position
   * or on the rows given with it.
   */
  Fills fill(Table table, Context context);

  /**
   * Fills every hole with a plausible random value, jointly within a row. Each call also draws the
   * model's parameters, so calls with different seeds are proper multiple imputations. Needs {@link
   * Ability#DRAWS}.
   */
  default Fills draw(Table table, Context context) {
    throw new UnsupportedOperationException("This method has no draws of its own.");
  }

  /** For each row, the posterior probability of each cluster. Needs {@link Ability#CLUSTERS}. */
  default double[][] memberships(Table table, Context context) {
    throw new UnsupportedOperationException("This method finds no clusters.");
  }

  /**
   * How much each other column helps to fill the named one, as shares by name; empty if the method
   * cannot tell.
   */
  default Map<String, Double> importances(String column) {
    return Map.of();
  }

  /** For a method that blends others: each one's share in the named column's fills. */
  default Map<String, Double> blend(String column) {
    return Map.of();
  }

  /**
   * Put-backs that the method made while fitting, in which nothing that produced a fill, tuning
   * included, saw the cell's true value. The error estimate uses them instead of fitting the method
   * again.
   */
  default List<PutBack> putBacks() {
    return List.of();
  }

  /**
   * All that {@link Imputer#restore} needs to give the very same results, with nothing left to
   * learn. Without it, a saved model holds the training rows, and is fitted again when it is
   * loaded.
   *
   * @param draws whether {@link #draw} must work too; the state may be smaller if not
   */
  default Optional<State> save(boolean draws, Context context) {
    return Optional.empty();
  }
}
