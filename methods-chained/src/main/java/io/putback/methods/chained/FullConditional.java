package io.putback.methods.chained;

import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * One column's distribution given its predictors. It belongs to one chain, and learns as it runs.
 */
interface FullConditional {
  /** Draws the parameters anew from the values in the given rows. */
  void learn(Regressors regressors, double[] values, int[] rows, RandomGenerator random);

  /** A value for a row. */
  double draw(int row, RandomGenerator random);

  /** The next state of a chain whose target is this distribution times a likelihood. */
  double draw(int row, double now, DoubleUnaryOperator logLikelihood, RandomGenerator random);

  /**
   * The model that suits a column.
   *
   * @param weighed whether its draws will be weighed by a likelihood
   * @param linear whether it must stay linear in its predictors, as a formula's response must
   */
  static FullConditional of(Marginal marginal, boolean weighed, boolean linear) {
    if (marginal.isNominal() || (weighed && marginal.isDiscrete())) {
      return new LevelModel(marginal);
    }
    AmountModel amounts = new AmountModel(marginal, marginal.isSkewedAmount() && !linear);
    return Double.isNaN(marginal.spike()) ? amounts : new TwoPartModel(marginal.spike(), amounts);
  }
}
