package io.putback.evaluation.draws;

import io.putback.evaluation.residuals.RidgeGlm;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A ridge regression of put-back outcomes on {@link BiasPredictors}, linear or logistic. It leaves
 * its prior, which trusts the method, only by the share that chance does not explain (James and
 * Stein 1961), so a method without bias gets next to no noise from it.
 *
 * @param inverse the inverse of the penalised curvature
 * @param kept the share of the fitted change that was kept
 * @param residuals each outcome less its corrected mean
 */
record BiasCorrection(
    List<double[]> features,
    double[] coefficients,
    double[][] inverse,
    double kept,
    double[] residuals) {
  private static final double PENALTY = 1;

  /** Corrects misses, whose prior mean is zero. */
  static BiasCorrection linear(List<double[]> features, double[] misses) {
    return staged(features, misses, false);
  }

  /** Corrects the log odds of events, whose prior is the second feature as it is. */
  static BiasCorrection logistic(List<double[]> features, double[] events) {
    return staged(features, events, true);
  }

  /** The guess's own slope is judged first, or it would be lost among many that are idle. */
  private static BiasCorrection staged(
      List<double[]> features, double[] outcomes, boolean logistic) {
    List<double[]> own = features.stream().map(x -> Arrays.copyOf(x, BiasPredictors.OWN)).toList();
    BiasCorrection first = fit(own, outcomes, new double[] {0, logistic ? 1 : 0}, logistic);
    int width = features.get(0).length;
    return width == BiasPredictors.OWN
        ? first
        : fit(features, outcomes, Arrays.copyOf(first.coefficients, width), logistic);
  }

  private static BiasCorrection fit(
      List<double[]> features, double[] outcomes, double[] prior, boolean logistic) {
    int width = prior.length;
    double[] penalties = new double[width];
    Arrays.fill(penalties, PENALTY);
    double[] fitted = logistic ? RidgeGlm.CHANCE.fit(features, outcomes, prior, penalties) : prior;
    double[][] curvature = curvature(features, fitted, logistic);
    double[][] inverse = Cholesky.of(curvature).inverse();
    double[] change =
        logistic
            ? plus(fitted, -1, prior)
            : Vectors.times(inverse, sum(features, residuals(features, outcomes, prior, false)));
    double[] left = residuals(features, outcomes, plus(prior, 1, change), logistic);
    double chance = 0;
    for (int i = 0; i < left.length; i++) {
      chance +=
          left[i]
              * left[i]
              * RidgeGlm.score(features.get(i), Vectors.times(inverse, features.get(i)));
    }
    chance *= left.length / (double) (left.length - width);
    double gain = RidgeGlm.score(change, Vectors.times(curvature, change));
    double kept = gain > chance ? 1 - chance / gain : 0;
    double[] coefficients = plus(prior, kept, change);
    return new BiasCorrection(
        features,
        coefficients,
        inverse,
        kept,
        residuals(features, outcomes, coefficients, logistic));
  }

  private static double[][] curvature(
      List<double[]> features, double[] coefficients, boolean logistic) {
    double[][] sums = new double[coefficients.length][coefficients.length];
    for (double[] x : features) {
      double weight = logistic ? RidgeGlm.CHANCE.information(RidgeGlm.score(coefficients, x)) : 1;
      Vectors.addSquare(sums, weight, x, x.length);
    }
    for (int a = 0; a < sums.length; a++) {
      sums[a][a] += PENALTY;
    }
    return Vectors.mirror(sums);
  }

  private static double[] residuals(
      List<double[]> features, double[] outcomes, double[] coefficients, boolean logistic) {
    double[] residuals = new double[outcomes.length];
    for (int i = 0; i < residuals.length; i++) {
      double score = RidgeGlm.score(coefficients, features.get(i));
      residuals[i] = outcomes[i] - (logistic ? RidgeGlm.CHANCE.mean(score) : score);
    }
    return residuals;
  }

  private static double[] sum(List<double[]> features, double[] weights) {
    double[] sum = new double[features.get(0).length];
    for (int i = 0; i < weights.length; i++) {
      Vectors.add(sum, weights[i], features.get(i));
    }
    return sum;
  }

  private static double[] plus(double[] start, double times, double[] step) {
    return IntStream.range(0, start.length).mapToDouble(a -> start[a] + times * step[a]).toArray();
  }

  double score(double[] predictors) {
    return RidgeGlm.score(coefficients, predictors);
  }

  /** The coefficients, and for each of them how far it moves in each bootstrap replicate. */
  record Bootstrapped(double[] coefficients, double[][] moves) {
    double score(double[] predictors) {
      return Vectors.dot(predictors, coefficients);
    }

    /** The move of the coefficients in a combination of the replicates. */
    double[] error(double[] mix) {
      return Vectors.times(moves, mix);
    }
  }

  /**
   * How far the coefficients move under each replicate's weights, to first order.
   *
   * @param misses the residuals, on whatever scale the result is wanted
   * @param known the cells that the method learned from
   */
  Bootstrapped bootstrapped(double[] misses, double[][] replicates, int known) {
    double size = Math.sqrt(doubt(known));
    double[][] moves = new double[replicates.length][];
    double[] pulls = new double[misses.length];
    for (int r = 0; r < moves.length; r++) {
      double[] weights = replicates[r];
      Arrays.setAll(pulls, i -> size * (weights[i] - 1) * misses[i]);
      moves[r] = Vectors.times(inverse, sum(features, pulls));
    }
    return new Bootstrapped(coefficients, Vectors.transpose(moves));
  }

  /**
   * The method learned from all known cells, but what is kept of the correction only from the
   * put-backs.
   */
  private double doubt(int known) {
    double share = Math.min(1, residuals.length / (double) known);
    return share + kept * (1 - share);
  }

  /**
   * The factor on the residuals that makes them, with the bootstrap error, as large as the misses
   * in new rows. The put-backs' misses hold the fit's error already, and the correction has
   * flattered them.
   */
  double residualScale(int known) {
    return Math.sqrt(1 + (2 * kept - doubt(known)) * coefficients.length / residuals.length);
  }
}
