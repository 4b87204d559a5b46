package io.putback.evaluation.draws;

import io.putback.evaluation.residuals.FilledCell;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** How one column's guesses are turned into draws. It holds no row of the training table. */
sealed interface ColumnDraws permits NumberDraws, LabelDraws, ColumnDraws.AtRandom {
  /** Draws cells under one draw of the parameters. */
  @FunctionalInterface
  interface Drawer {
    double draw(FilledCell guess, RandomGenerator random);
  }

  /**
   * The drawer of one completion.
   *
   * @param mix a weight for each bootstrap replicate, the same in every column
   */
  Drawer drawer(double[] mix, RandomGenerator random);

  /**
   * For a column with too few put-backs: the approximate Bayesian bootstrap (Rubin and Schenker
   * 1986).
   */
  record AtRandom(double[] known) implements ColumnDraws {
    @Override
    public Drawer drawer(double[] mix, RandomGenerator resampling) {
      double[] pool =
          Arrays.stream(known).map(value -> known[resampling.nextInt(known.length)]).toArray();
      return (guess, random) -> pool[random.nextInt(pool.length)];
    }
  }
}
