package io.putback.methods.likelihood.normal;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Deferred;
import io.putback.api.internal.Fingerprint;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.CompletedMoments;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.normal.NormalPosterior;
import io.putback.kernels.normal.PatternSums;
import io.putback.methods.likelihood.columns.ModelColumns;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * Fills under a normal model, or the mean under several. A draw for the training table runs data
 * augmentation on that table. Any other table gets one of some parameters that were sampled once,
 * so that a saved model needs no rows.
 */
final class NormalImputer implements FittedImputer {
  private static final int SAMPLES = 40;

  /**
   * What is kept of the fit.
   *
   * @param training the fingerprint of the training table
   * @param ridge the prior's weight in draws
   * @param steps the steps of the chain in a draw for the training table
   */
  private record Learned(
      Coding coding,
      double[][] shares,
      List<MultivariateNormal> models,
      long training,
      double ridge,
      double degrees,
      int steps) {
    Learned {
      Objects.checkIndex(steps, FittedNormal.MOST_STEPS + 1);
    }
  }

  /** A mean, and the lower triangle of a covariance. */
  private record Moments(double[] mean, double[][] triangle) {
    static Moments of(MultivariateNormal model) {
      double[][] triangle = new double[model.width()][];
      Arrays.setAll(triangle, i -> Arrays.copyOf(model.covariance()[i], i + 1));
      return new Moments(model.mean(), triangle);
    }

    MultivariateNormal model() {
      return MultivariateNormal.of(
          mean,
          Arrays.stream(triangle)
              .map(row -> Arrays.copyOf(row, mean.length))
              .toArray(double[][]::new));
    }
  }

  private final Learned learned;
  private final Deferred<Moments[]> samples;
  private final Optional<NormalPosterior> posterior;
  private final List<NormalRows> rows;
  private final Optional<PatternRegressions> regressions;

  private NormalImputer(
      Learned learned, Deferred<Moments[]> samples, Optional<NormalPosterior> posterior) {
    this.learned = learned;
    this.samples = samples;
    this.posterior = posterior;
    rows = learned.models.stream().map(this::rows).toList();
    boolean few =
        rows.size() == 1
            && learned.coding.width() <= PatternRegressions.MOST_COLUMNS
            && Arrays.stream(learned.shares).allMatch(labels -> labels.length == 0);
    regressions =
        few
            ? Optional.of(new PatternRegressions(learned.coding, learned.models.get(0)))
            : Optional.empty();
  }

  /** Fills under the maximum; {@code training} is the fingerprint of all that it was fitted on. */
  static NormalImputer of(FittedNormal fit, long training, Context context) {
    return of(
        fit,
        List.of(fit.fit().model()),
        training,
        context,
        own -> fit.sample(fit.forgettingSteps(), fit.thinning(), SAMPLES, own));
  }

  /** Fills under some models, and draws for new rows under those of {@code sampler}. */
  static NormalImputer of(
      FittedNormal fit,
      List<MultivariateNormal> models,
      long training,
      Context context,
      Function<Context, List<MultivariateNormal>> sampler) {
    NormalPosterior chain = fit.chain();
    return new NormalImputer(
        new Learned(
            fit.coding(),
            fit.shares(),
            models,
            training,
            chain.ridge(),
            chain.degrees(),
            fit.forgettingSteps()),
        Deferred.learned(
            context.derive("samples"),
            own -> sampler.apply(own).stream().map(Moments::of).toArray(Moments[]::new)),
        Optional.of(chain));
  }

  static NormalImputer restore(State state) {
    return new NormalImputer(
        state.get("normal", Learned.class),
        Deferred.restored(state.find("samples", Moments[].class)),
        Optional.empty());
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    State state = State.of("normal", learned);
    return Optional.of(draws ? state.with("samples", samples.get(context)) : state);
  }

  @Override
  public Fills fill(Table table, Context context) {
    return regressions.isPresent()
        ? regressions.get().fill(table, context)
        : NormalRows.fill(rows, table, context);
  }

  @Override
  public double[][] memberships(Table table, Context context) {
    return ModelColumns.oneCluster(table);
  }

  @Override
  public Fills draw(Table table, Context context) {
    RandomGenerator random = context.acrossParts().derive("start").random();
    if (Fingerprint.of(table) != learned.training) {
      Moments[] kept = samples.get(context);
      return rows(kept[random.nextInt(kept.length)].model()).draw(table, context);
    }
    NormalPosterior chain =
        posterior.orElseGet(
            () ->
                new NormalPosterior(
                    new CompletedMoments(PatternSums.of(table, learned.coding, context)),
                    learned.ridge,
                    learned.degrees));
    MultivariateNormal from = learned.models.get(random.nextInt(learned.models.size()));
    return rows(chain.advance(from, learned.steps, context.derive("chain"))).draw(table, context);
  }

  private NormalRows rows(MultivariateNormal model) {
    return new NormalRows(learned.coding, learned.shares, model);
  }
}
