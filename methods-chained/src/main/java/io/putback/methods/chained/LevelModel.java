package io.putback.methods.chained;

import io.putback.kernels.coding.Chances;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Multinomial logistic regression. Given the other classes, each one is a binary regression with an
 * offset, so they are drawn in turn (Holmes and Held 2006).
 */
final class LevelModel implements FullConditional {
  /** The rounds over the classes when there is no earlier draw to start from. */
  private static final int FIRST_ROUNDS = 4;

  private final double[] levels;
  private final int[] classOf;

  /** The logarithm of each level's share of its class. */
  private final double[] logShares;

  private final GlmPosterior[] posteriors;
  private LinearDraw[] draws = new LinearDraw[0];
  private final double[] chances;

  LevelModel(Marginal marginal) {
    levels = marginal.levels();
    posteriors = new GlmPosterior[Math.min(levels.length, Marginal.MOST_CLASSES)];
    Arrays.setAll(posteriors, k -> new GlmPosterior(GlmPosterior.Link.LOGIT));
    classOf = new int[levels.length];
    double[] sizes = new double[posteriors.length];
    int[] order = marginal.byFrequency();
    for (int rank = 0; rank < order.length; rank++) {
      classOf[order[rank]] = Math.min(rank, posteriors.length - 1);
      sizes[classOf[order[rank]]] += marginal.count(order[rank]);
    }
    logShares = new double[levels.length];
    Arrays.setAll(logShares, k -> StrictMath.log(marginal.count(k) / sizes[classOf[k]]));
    chances = new double[levels.length];
  }

  @Override
  public void learn(Regressors regressors, double[] values, int[] rows, RandomGenerator random) {
    int[] classes = new int[rows.length];
    Arrays.setAll(classes, i -> classOf[Arrays.binarySearch(levels, values[rows[i]] + 0.0)]);
    if (posteriors.length == 2) {
      double[] outcomes = Arrays.stream(classes).asDoubleStream().toArray();
      draws =
          new LinearDraw[] {
            posteriors[1].draw(regressors, rows, outcomes, new double[rows.length], random)
          };
    } else if (posteriors.length > 2) {
      learnInTurn(regressors, classes, rows, random);
    }
  }

  private void learnInTurn(
      Regressors regressors, int[] classes, int[] rows, RandomGenerator random) {
    boolean warm =
        draws.length > 0 && Arrays.equals(draws[0].regressors().columns(), regressors.columns());
    draws = warm ? draws : new LinearDraw[posteriors.length];
    double[][] odds = new double[posteriors.length][rows.length];
    for (int k = 0; k < odds.length; k++) {
      odds[k] = exponentials(warm ? draws[k].scores(rows) : odds[k]);
    }
    double[] outcomes = new double[rows.length];
    double[] offsets = new double[rows.length];
    for (int turn = 0; turn < (warm ? 1 : FIRST_ROUNDS) * odds.length; turn++) {
      int k = turn % odds.length;
      Arrays.fill(offsets, 0);
      for (int other = 0; other < odds.length; other++) {
        Vectors.add(offsets, other == k ? 0 : 1, odds[other]);
      }
      for (int i = 0; i < rows.length; i++) {
        outcomes[i] = classes[i] == k ? 1 : 0;
        offsets[i] = -StrictMath.log(offsets[i]);
      }
      draws[k] = posteriors[k].draw(regressors, rows, outcomes, offsets, random);
      odds[k] = exponentials(draws[k].scores(rows));
    }
  }

  private static double[] exponentials(double[] scores) {
    Arrays.setAll(scores, i -> StrictMath.exp(Math.max(-200, Math.min(200, scores[i]))));
    return scores;
  }

  @Override
  public double draw(int row, RandomGenerator random) {
    return draw(row, Double.NaN, level -> 0, random);
  }

  @Override
  public double draw(
      int row, double now, DoubleUnaryOperator logLikelihood, RandomGenerator random) {
    // With two classes the first is the reference, and has no draw.
    int skipped = posteriors.length - draws.length;
    double[] scores = new double[posteriors.length];
    for (int k = skipped; k < scores.length; k++) {
      scores[k] = draws[k - skipped].score(row);
    }
    for (int level = 0; level < levels.length; level++) {
      double likelihood = logLikelihood.applyAsDouble(levels[level]);
      chances[level] =
          scores[classOf[level]] + logShares[level] + (likelihood > -1e300 ? likelihood : -1e300);
    }
    return levels[Chances.pick(Vectors.softmax(chances), random)];
  }

  /** Each level's chance in the last draw. */
  double[] chances() {
    return chances;
  }
}
