package io.putback.api;

import java.util.Optional;
import java.util.Set;

/**
 * The extension point for a way of filling holes. Callers reach it through {@link
 * Catalogue#method}, which does the chores:
 *
 * <ul>
 *   <li>The training table has at least one column, each numeric or categorical, with a known cell.
 *   <li>Every table to be filled has the training table's columns and labels, in the same order.
 *   <li>A hole that the imputer leaves gets the column's mean or mode, with a warning.
 * </ul>
 */
public interface Imputer extends Provider {
  /** What it can do beyond best guesses for numbers; nothing, by default. */
  default Set<Ability> abilities() {
    return Set.of();
  }

  /** Learns from a table, which may have holes. */
  FittedImputer fit(Table training, Settings settings, Context context);

  /**
   * Like {@link #fit}, but improves on the fills of {@code start}, which was fitted on the same
   * table.
   */
  default FittedImputer refine(
      Table training, FittedImputer start, Settings settings, Context context) {
    return fit(training, settings, context);
  }

  /**
   * For an imputer that can learn from sums over the rows: the way to fit a table that is held in
   * parts. The sample is some of its rows, and settles what the sums are of.
   */
  default Optional<Summation> summation(Table sample, Settings settings, Context context) {
    return Optional.empty();
  }

  /**
   * The fitted imputer that {@link FittedImputer#save saved} a state under these settings, in this
   * release or an earlier one. The state comes from a file, so a loop must not trust it to end.
   */
  default FittedImputer restore(State state, Settings settings, Context context) {
    throw new DataException(
        "The model was saved by a version of " + name() + " that this one cannot read.");
  }

  /** The same for a fit by {@link #refine}, whose start is restored by whoever gave it. */
  default FittedImputer restore(
      State state, FittedImputer start, Settings settings, Context context) {
    return restore(state, settings, context);
  }
}
