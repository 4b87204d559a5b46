package io.putback.methods.chained;

import io.putback.kernels.numerics.Sampling;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Draws a logistic or Poisson regression's parameters from the normal law at their posterior mode,
 * again and again as its data change. A weak normal prior keeps it finite under separation. Random
 * intercepts are by penalised quasi-likelihood (Breslow and Clayton 1993).
 */
final class GlmPosterior {
  private static final int MOST_STEPS = 30;
  private static final double LEAST_WEIGHT = 1e-9;

  /** The most that one step may move a row's linear predictor. */
  private static final double LONGEST_STEP = 5;

  /** The prior deviation of a slope, for up to {@link #FEW} predictors. More share it out. */
  private static final double PRIOR = 3;

  private static final double FEW = 6;

  /** The link. */
  enum Link {
    LOGIT,
    LOG;

    double mean(double score) {
      return this == LOGIT ? 1 / (1 + StrictMath.exp(-score)) : StrictMath.exp(Math.min(score, 30));
    }

    double logLikelihood(double outcome, double score) {
      if (this == LOG) {
        return outcome * score - StrictMath.exp(score);
      }
      double against = outcome > 0 ? -score : score;
      return against > 30 ? -against : -StrictMath.log1p(StrictMath.exp(against));
    }
  }

  private final Link link;
  private double ratio = 1;
  private @Nullable LinearDraw mode;

  GlmPosterior(Link link) {
    this.link = link;
  }

  /** The outcomes and the offsets have a value for each of {@code rows}. */
  LinearDraw draw(
      Regressors regressors,
      int[] rows,
      double[] outcomes,
      double[] offsets,
      RandomGenerator random) {
    double penalty = Math.max(1, (regressors.width() - 1) / FEW) / (PRIOR * PRIOR);
    double[] scores =
        mode != null && Arrays.equals(mode.regressors().columns(), regressors.columns())
            ? mode.scores(rows)
            : new double[rows.length];
    double[] weights = new double[rows.length];
    double[] working = new double[rows.length];
    // With one outcome only, the intercept would have no mode.
    double events = Arrays.stream(outcomes).sum();
    double nudge = (events == 0 ? 0.5 : events == rows.length && link == Link.LOGIT ? -0.5 : 0);
    for (int step = 1; ; step++) {
      for (int i = 0; i < rows.length; i++) {
        double mean = link.mean(scores[i] + offsets[i]);
        weights[i] = Math.max(link == Link.LOGIT ? mean * (1 - mean) : mean, LEAST_WEIGHT);
        working[i] = scores[i] + (outcomes[i] + nudge / rows.length - mean) / weights[i];
      }
      MixedEquations equations =
          new MixedEquations(regressors, rows, new double[][] {working}, weights, penalty);
      mode = equations.at(ratio).draw(0, 0, random);
      double[] change = mode.scores(rows);
      Vectors.add(change, -1, scores);
      double decrement = 0;
      for (int i = 0; i < rows.length; i++) {
        decrement += weights[i] * change[i] * change[i];
      }
      // Within a standard error of the mode, the step just taken all but reaches it.
      if (decrement < 1 || step == MOST_STEPS) {
        ratio = equations.nextRatio(ratio, 0, 0, random);
        LinearDraw draw = equations.at(ratio).draw(0, 1, random);
        if (link == Link.LOGIT && rows.length > 0) {
          double share = (events + nudge) / rows.length;
          draw.coefficients()[0] += interceptShift(draw, rows, offsets, share, weights, random);
        }
        return draw;
      }
      Vectors.add(scores, Math.min(1, LONGEST_STEP / Vectors.magnitude(change)), change);
    }
  }

  /**
   * The normal law inflates a rare outcome, since its errors count for more upwards than downwards.
   * So the intercept is set to give these rows a mean chance that is drawn from a beta law around
   * their share of events, with the variance that the weights imply.
   */
  private static double interceptShift(
      LinearDraw draw,
      int[] rows,
      double[] offsets,
      double share,
      double[] weights,
      RandomGenerator random) {
    double count = rows.length;
    double size = count * count * share * (1 - share) / Arrays.stream(weights).sum();
    double events = Sampling.gamma(size * share, random);
    double wanted = count * events / (events + Sampling.gamma(size * (1 - share), random));
    double[] odds = draw.scores(rows);
    for (int i = 0; i < odds.length; i++) {
      odds[i] = StrictMath.exp(Math.min(odds[i] + offsets[i], 100));
    }
    double shift = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double factor = StrictMath.exp(shift);
      double sum = 0;
      double slope = LEAST_WEIGHT;
      for (double own : odds) {
        double chance = factor * own / (1 + factor * own);
        sum += chance;
        slope += chance * (1 - chance);
      }
      double move = Math.max(-1, Math.min(1, (wanted - sum) / slope));
      shift += move;
      if (Math.abs(move) < 0.01) {
        break;
      }
    }
    return shift;
  }
}
