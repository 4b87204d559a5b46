package io.putback.evaluation.estimate;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** How one column's guesses are turned into draws. */
interface ColumnDraws {
  /** Draws cells under one draw of the parameters. */
  @FunctionalInterface
  interface Drawer {
    double draw(Guess guess, RandomGenerator random);
  }

  /** The drawer for the given Bayesian-bootstrap weights of the put-back cells, whose mean is 1. */
  Drawer drawer(ToDoubleFunction<Guess> weights);

  /** What this column tells the others about which numbers are hard. */
  default Optional<Difficulty> difficulty() {
    return Optional.empty();
  }

  /** This column, having heard what all tell together: see {@link Difficulty#shared}. */
  default ColumnDraws sharing(double[] slopes) {
    return this;
  }
}
