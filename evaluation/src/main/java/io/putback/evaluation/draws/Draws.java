package io.putback.evaluation.draws;

import io.putback.api.Ability;
import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Method;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.api.internal.FillMode;
import io.putback.api.internal.ForwardingImputer;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
      return new Fitted(
          method, method.fit(training, context), training, context.derive("shared draws").seed());
    }

    @Override
    public FittedImputer refine(Table training, FittedImputer start, Context context) {
      // The start has seen every row, so the put-backs must come from plain fits.
      return new Fitted(
          method,
          method.refine(training, start, context),
          training,
          context.derive("shared draws").seed());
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

  private static final class Fitted implements ForwardingImputer {
    private final Method method;
    private final FittedImputer fitted;
    private final Table training;
    private final long seed;
    private @Nullable FittedImputer sampler;

    Fitted(Method method, FittedImputer fitted, Table training, long seed) {
      this.method = method;
      this.fitted = fitted;
      this.training = training;
      this.seed = seed;
    }

    @Override
    public Fills apply(FillMode mode, Table table, Context context) {
      return (mode == FillMode.DRAW ? sampler(context) : fitted).fill(table, context);
    }

    /**
     * A catalogue matches columns and labels by name for its imputers, so the sampler is made one.
     */
    private synchronized FittedImputer sampler(Context context) {
      if (sampler == null) {
        Imputer imputer = new Sampling(method, fitted);
        sampler =
            Catalogue.empty()
                .with(imputer)
                .method(imputer.name())
                .fit(training, context.silent().withSeed(seed));
      }
      return sampler;
    }

    @Override
    public FittedImputer inner() {
      return fitted;
    }
  }

  private record Sampling(Method method, FittedImputer fitted) implements Imputer {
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
      DrawCalibration calibration = new DrawCalibration(method, fitted, training, context.seed());
      return (table, drawing) ->
          new DrawRounds(table, drawing).run(fitted, calibration.suitedTo(table, drawing));
    }
  }
}
