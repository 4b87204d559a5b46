package io.putback.methods.chained;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Linear regression of a number, on a Box-Cox scale if it is a skewed amount. Errors are normal
 * where the residuals pass for that, and otherwise come from the residuals themselves.
 */
final class AmountModel implements FullConditional {
  /** The powers are 1, 7/8 and so on down to 0, which is the logarithm. */
  private static final int EIGHTHS = 8;

  /** A weighed draw is sought within this many deviations. */
  private static final double REACH = 6;

  private final Marginal marginal;
  private final boolean powers;
  private final LinearPosterior posterior = new LinearPosterior();
  private @Nullable Fit fit;

  AmountModel(Marginal marginal, boolean powers) {
    this.marginal = marginal;
    this.powers = powers;
  }

  /** The scale ((value + offset)/unit)^power, less one, over the power. */
  private record BoxCox(double offset, double unit, double power) {
    double forward(double value) {
      double ratio = (value + offset) / unit;
      if (power == 1) {
        return ratio - 1;
      }
      return power == 0 ? StrictMath.log(ratio) : (StrictMath.pow(ratio, power) - 1) / power;
    }

    double back(double scaled) {
      if (power == 1) {
        return unit * (scaled + 1) - offset;
      }
      double ratio =
          power == 0
              ? StrictMath.exp(scaled)
              : StrictMath.pow(Math.max(0, 1 + power * scaled), 1 / power);
      return unit * ratio - offset;
    }
  }

  /** One draw of the parameters, with what is worked out from it on first need. */
  private final class Fit {
    private final BoxCox scale;
    private final LinearDraw line;
    private final double[] values;
    private final double[] scores;
    private final double[] residuals;
    private final boolean normal;
    private final RandomGenerator weights;
    private @Nullable ResidualDonors donors;
    private @Nullable ResidualDensity density;

    Fit(BoxCox scale, LinearDraw line, double[] values, double[] scaled, int[] rows, long seed) {
      this.scale = scale;
      this.line = line;
      this.values = values;
      scores = line.scores(rows);
      residuals = new double[rows.length];
      Arrays.setAll(residuals, i -> scaled[i] - scores[i]);
      normal =
          rows.length == 0
              || (!marginal.isDiscrete() && new SampleMoments(residuals).passForNormal(scores));
      weights = new SplittableRandom(seed);
    }

    ResidualDonors donors() {
      if (donors == null) {
        BoxCox convex = new BoxCox(scale.offset, scale.unit, Math.min(0.5, scale.power));
        DoubleUnaryOperator mean =
            powers ? new CurvedLink(scores, values, convex::back, weights)::at : scale::back;
        donors = new ResidualDonors(scores, values, mean, weights);
      }
      return donors;
    }

    ResidualDensity density() {
      if (density == null) {
        density = new ResidualDensity(residuals, weights);
      }
      return density;
    }
  }

  @Override
  public void learn(Regressors regressors, double[] values, int[] rows, RandomGenerator random) {
    double[] own = new double[rows.length];
    Arrays.setAll(own, i -> values[rows[i]]);
    double[][] scaled = new double[powers ? EIGHTHS + 1 : 1][rows.length];
    BoxCox plain = powers ? onEveryScale(own, scaled) : onItsOwnScale(own, scaled[0]);
    LinearDraw line = posterior.draw(regressors, rows, scaled, random);
    int chosen = posterior.scale();
    BoxCox scale = new BoxCox(plain.offset, plain.unit, 1 - (double) chosen / EIGHTHS);
    fit = new Fit(scale, line, own, scaled[chosen], rows, random.nextLong());
  }

  private static BoxCox onItsOwnScale(double[] values, double[] scaled) {
    SampleMoments moments = new SampleMoments(values);
    double unit = moments.deviation() > 0 ? moments.deviation() : 1;
    BoxCox scale = new BoxCox(unit - moments.mean(), unit, 1);
    Arrays.setAll(scaled, i -> scale.forward(values[i]));
    return scale;
  }

  /** Measured in their geometric mean, the values have the same Jacobian on every scale. */
  private BoxCox onEveryScale(double[] values, double[][] scaled) {
    double offset = marginal.offset();
    double[] logs = scaled[EIGHTHS];
    Arrays.setAll(logs, i -> StrictMath.log(marginal.nearest(values[i]) + offset));
    double centre = new SampleMoments(logs).mean();
    for (int i = 0; i < values.length; i++) {
      logs[i] -= centre;
      double root = StrictMath.exp(logs[i] / EIGHTHS);
      double power = 1;
      for (int eighths = 1; eighths <= EIGHTHS; eighths++) {
        power *= root;
        scaled[EIGHTHS - eighths][i] = (power - 1) * EIGHTHS / eighths;
      }
    }
    return new BoxCox(offset, StrictMath.exp(centre), 1);
  }

  @Override
  public double draw(int row, RandomGenerator random) {
    Fit own = Objects.requireNonNull(fit);
    double score = own.line.score(row);
    return marginal.nearest(
        own.normal
            ? own.scale.back(score + own.line.deviation() * random.nextGaussian())
            : own.donors().draw(score, random));
  }

  @Override
  public double draw(
      int row, double now, DoubleUnaryOperator logLikelihood, RandomGenerator random) {
    Fit own = Objects.requireNonNull(fit);
    double score = own.line.score(row);
    double deviation = own.line.deviation();
    DoubleUnaryOperator prior =
        own.normal ? error -> -error * error / (2 * deviation * deviation) : own.density()::log;
    double reach = own.normal ? REACH * deviation : own.density().reach();
    DoubleUnaryOperator value = error -> marginal.nearest(own.scale.back(score + error));
    double next =
        SliceSampler.step(
            error ->
                prior.applyAsDouble(error)
                    + logLikelihood.applyAsDouble(value.applyAsDouble(error)),
            own.scale.forward(marginal.nearest(now)) - score,
            -reach,
            reach,
            random);
    return value.applyAsDouble(next);
  }

  /** A value from the distribution that a weighed draw has before it is weighed. */
  double proposal(int row, RandomGenerator random) {
    Fit own = Objects.requireNonNull(fit);
    double error =
        own.normal ? own.line.deviation() * random.nextGaussian() : own.density().draw(random);
    return marginal.nearest(own.scale.back(own.line.score(row) + error));
  }
}
