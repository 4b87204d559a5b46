package io.putback.kernels.normal;

import io.putback.api.Context;
import io.putback.kernels.normal.CompletedMoments.Moments;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The Markov chain of data augmentation: draw the holes given the parameters, then the parameters
 * from their normal-inverse-Wishart posterior given the completed table.
 *
 * @param ridge the weight of the prior, in rows
 * @param degrees the posterior's degrees of freedom
 */
public record NormalPosterior(CompletedMoments sums, double ridge, double degrees) {
  /** Jeffreys's prior, with a ridge on top. */
  public static NormalPosterior vague(CompletedMoments sums, double ridge) {
    return new NormalPosterior(sums, ridge, Math.max(sums.rows() - 1 + ridge, sums.width() + 4));
  }

  /**
   * A prior under which the covariance centres on EM's; a vague one inflates it if rows are few.
   */
  public static NormalPosterior centred(CompletedMoments sums, double ridge) {
    return new NormalPosterior(sums, ridge, sums.rows() + ridge + sums.width() + 1);
  }

  /** The parameters after so many steps from {@code start}. */
  public MultivariateNormal advance(MultivariateNormal start, int steps, Context context) {
    MultivariateNormal model = start;
    for (int step = 0; step < steps; step++) {
      Context own = context.derive(step);
      model = posterior(sums.drawn(model, own), own.derive("parameters").random());
    }
    return model;
  }

  private MultivariateNormal posterior(Moments moments, RandomGenerator random) {
    int width = sums.width();
    for (int i = 0; i < width; i++) {
      moments.scatter()[i][i] += ridge + NormalFit.LEAST_VARIANCE * sums.rows();
    }
    Cholesky scale = Cholesky.of(moments.scatter());

    double[][] precision = new double[width][width];
    double[] noise = new double[width];
    for (int i = 0; i < width; i++) {
      Wishart.bartlett(i, width, degrees, random, noise);
      scale.backward(noise);
      for (int j = 0; j < width; j++) {
        Vectors.add(precision[j], noise[j], noise, width);
      }
    }
    Cholesky factor = Cholesky.of(precision);
    Arrays.setAll(noise, i -> random.nextGaussian());
    factor.backward(noise);
    Vectors.add(moments.mean(), 1 / Math.sqrt(sums.rows()), noise, width);
    return new MultivariateNormal(
        moments.mean(), factor.inverse(), precision, -factor.logDeterminant());
  }
}
