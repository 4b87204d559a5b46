package io.putback.methods.chained;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A spike, such as a cost of zero, by logistic regression, and the other values by their own model.
 */
final class TwoPartModel implements FullConditional {
  private final double spike;
  private final AmountModel amounts;
  private final GlmPosterior posterior = new GlmPosterior(GlmPosterior.Link.LOGIT);
  private @Nullable LinearDraw odds;

  TwoPartModel(double spike, AmountModel amounts) {
    this.spike = spike;
    this.amounts = amounts;
  }

  @Override
  public void learn(Regressors regressors, double[] values, int[] rows, RandomGenerator random) {
    double[] outcomes = new double[rows.length];
    Arrays.setAll(outcomes, i -> values[rows[i]] == spike ? 1 : 0);
    odds = posterior.draw(regressors, rows, outcomes, new double[rows.length], random);
    int[] others = Arrays.stream(rows).filter(row -> values[row] != spike).toArray();
    amounts.learn(regressors, values, others, random);
  }

  @Override
  public double draw(int row, RandomGenerator random) {
    return isSpike(row, 0, random) ? spike : amounts.draw(row, random);
  }

  /** A cell at the spike holds an amount in reserve, from its prior (Carlin and Chib 1995). */
  @Override
  public double draw(
      int row, double now, DoubleUnaryOperator logLikelihood, RandomGenerator random) {
    double amount =
        now == spike
            ? amounts.proposal(row, random)
            : amounts.draw(row, now, logLikelihood, random);
    double forSpike = logLikelihood.applyAsDouble(spike);
    double forAmount = logLikelihood.applyAsDouble(amount);
    return Double.isNaN(forAmount) || isSpike(row, forSpike - forAmount, random) ? spike : amount;
  }

  private boolean isSpike(int row, double evidence, RandomGenerator random) {
    double score = Objects.requireNonNull(odds).score(row) + evidence;
    return random.nextDouble() < GlmPosterior.Link.LOGIT.mean(score);
  }
}
