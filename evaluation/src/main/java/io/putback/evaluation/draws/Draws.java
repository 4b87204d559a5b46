package io.putback.evaluation.draws;

import io.putback.api.Ability;
import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Method;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Summation;
import io.putback.api.Table;
import io.putback.api.internal.Deferred;
import io.putback.api.internal.FillMode;
import io.putback.api.internal.ForwardingImputer;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * Gives draws to any method, from one fit and its put-backs.
 *
 * <p>A row's holes are drawn in turn, and each drawn value is known when the next is guessed, so
 * that correlations survive. A draw is the guess, corrected for what the put-backs show of the
 * method's linear bias, plus the miss of a like put-back cell. The correction is drawn anew for
 * every call by the Bayesian bootstrap (Rubin 1981), which stands for the uncertainty of the fit.
 *
 * <p>Nothing is spent before the first draw. A draw then costs a few fills.
 */
public final class Draws {
  private Draws() {}

  /**
   * The method itself if it has draws of its own; otherwise the same method with the shared ones.
   */
  public static Method of(Method method) {
    return method.abilities().contains(Ability.DRAWS) ? method : new Drawing(method);
  }

  private record Drawing(Method method) implements Method {
    @Override
    public FittedImputer fit(Table training, Context context) {
      // The shared draws take rows as independent.
      if (method.abilities().contains(Ability.SERIES)
          && context.roles().columns().stream().anyMatch(training::has)) {
        return method.fit(training, context);
      }
      return drawing(method.fit(training, context), training, context);
    }

    @Override
    public FittedImputer refine(Table training, FittedImputer start, Context context) {
      // The start has seen every row, so the put-backs must come from plain fits.
      return drawing(method.refine(training, start, context), training, context);
    }

    @Override
    public Optional<Summation> summation(Table sample, Context context) {
      return method
          .summation(sample, context)
          .map(sums -> sums.around(part -> part, fitted -> drawing(fitted, sample, context)));
    }

    private FittedImputer drawing(FittedImputer fitted, Table training, Context context) {
      return new Fitted(
          fitted,
          Deferred.learned(
              context.derive("shared draws"), own -> sampling(fitted).fit(training, own)));
    }

    @Override
    public FittedImputer restore(State state, Context context) {
      if (!state.has("guesses")) {
        return method.restore(state, context);
      }
      FittedImputer fitted = method.restore(state.get("guesses", State.class), context);
      return new Fitted(
          fitted,
          Deferred.restored(
              state
                  .find("draws", State.class)
                  .map(draws -> sampling(fitted).restore(draws, context))));
    }

    /**
     * A catalogue matches columns and labels by name for its imputers, so the sampler is made one.
     */
    private Method sampling(FittedImputer fitted) {
      Imputer imputer = new SharedDraws(method, fitted);
      return Catalogue.empty().with(imputer).method(imputer.name());
    }

    @Override
    public String name() {
      return method.name();
    }

    @Override
    public Set<Ability> abilities() {
      Set<Ability> abilities = EnumSet.of(Ability.DRAWS);
      abilities.addAll(method.abilities());
      return Collections.unmodifiableSet(abilities);
    }
  }

  private record Fitted(FittedImputer inner, Deferred<FittedImputer> sampler)
      implements ForwardingImputer {
    @Override
    public Fills apply(FillMode mode, Table table, Context context) {
      return (mode == FillMode.DRAW ? sampler.get(context) : inner).fill(table, context);
    }

    @Override
    public Optional<State> save(boolean draws, Context context) {
      return inner
          .save(false, context)
          .map(guesses -> State.of("guesses", guesses))
          .map(
              state ->
                  draws
                      ? state.with("draws", sampler.get(context).save(false, context).orElseThrow())
                      : state);
    }
  }

  private record SharedDraws(Method method, FittedImputer fitted) implements Imputer {
    @Override
    public String name() {
      return "draws";
    }

    @Override
    public String summary() {
      return "draws around another method's guesses";
    }

    @Override
    public Set<Ability> abilities() {
      return Set.of(Ability.LABELS);
    }

    @Override
    public FittedImputer fit(Table training, Settings settings, Context context) {
      return new Sampler(fitted, new DrawCalibration(method, fitted, training, context));
    }

    @Override
    public FittedImputer restore(State state, Settings settings, Context context) {
      return new Sampler(fitted, new DrawCalibration(state));
    }
  }

  private record Sampler(FittedImputer fitted, DrawCalibration calibration)
      implements FittedImputer {
    @Override
    public Fills fill(Table table, Context context) {
      return new DrawRounds(table, context).run(fitted, calibration.suitedTo(table, context));
    }

    @Override
    public Optional<State> save(boolean draws, Context context) {
      return Optional.of(calibration.save(context));
    }
  }
}
