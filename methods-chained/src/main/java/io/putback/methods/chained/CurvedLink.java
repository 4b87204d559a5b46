package io.putback.methods.chained;

import io.putback.kernels.numerics.Sampling;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * An amount's mean on its own scale, as a blend of a linear predictor and a convex function of it.
 * The power that makes errors most nearly normal need not make the mean straight, and undoing it
 * then throws the largest values far out. Rows have Bayesian bootstrap weights, as their variances
 * differ. Beyond the known predictions the curve goes on as a line.
 */
final class CurvedLink {
  private final DoubleUnaryOperator convex;
  private final SampleMoments straight;
  private final SampleMoments bent;
  private final double least;
  private final double most;
  private final double[] coefficients;

  CurvedLink(double[] scores, double[] values, DoubleUnaryOperator convex, RandomGenerator random) {
    this.convex = convex;
    straight = new SampleMoments(scores);
    bent = new SampleMoments(Arrays.stream(scores).map(convex).toArray());
    least = Arrays.stream(scores).min().orElse(0);
    most = Arrays.stream(scores).max().orElse(0);
    double[][] columns = new double[3][scores.length];
    double[] weights = new double[scores.length];
    for (int i = 0; i < scores.length; i++) {
      columns[0][i] = 1;
      columns[1][i] = straight.score(i);
      columns[2][i] = bent.score(i);
      weights[i] = random.nextExponential();
    }
    int[] rows = Sampling.all(scores.length);
    coefficients =
        new MixedEquations(
                new Regressors(columns, null), rows, new double[][] {values}, weights, 0.01)
            .at(0)
            .draw(0, 0, random)
            .coefficients();
  }

  double at(double score) {
    double inside = Math.max(least, Math.min(most, score));
    if (inside == score || least == most) {
      return within(inside);
    }
    double back = inside + (least + most - 2 * inside) / 100;
    double slope = (within(inside) - within(back)) / (inside - back);
    return within(inside) + Math.max(0, slope) * (score - inside);
  }

  private double within(double score) {
    return coefficients[0]
        + coefficients[1] * straight.scoreOf(score)
        + coefficients[2] * bent.scoreOf(convex.applyAsDouble(score));
  }
}
