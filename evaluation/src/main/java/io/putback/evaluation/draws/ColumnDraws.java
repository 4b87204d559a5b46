package io.putback.evaluation.draws;

import io.putback.evaluation.residuals.CellErrorModel;
import io.putback.evaluation.residuals.FilledCell;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/** How one column's guesses are turned into draws. */
interface ColumnDraws {
  /** Draws cells under one draw of the parameters. */
  @FunctionalInterface
  interface Drawer {
    double draw(FilledCell guess, RandomGenerator random);
  }

  /** The drawer for the given Bayesian-bootstrap weights of the put-back cells, whose mean is 1. */
  Drawer drawer(ToDoubleFunction<FilledCell> weights);

  /** What this column tells the others about which numbers are hard. */
  default Optional<CellErrorModel> difficulty() {
    return Optional.empty();
  }

  /** This column, having heard what all tell together: see {@link CellErrorModel#shared}. */
  default ColumnDraws sharing(double[] slopes) {
    return this;
  }
}
