package io.putback.methods.chained;

import io.putback.analysis.formula.CompatibleDraws;
import io.putback.analysis.formula.Formula;
import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Chained equations for multiple imputation. Each column gets the model of its kind: multinomial
 * logistic, two-part, Box-Cox linear, or local residual draws, with a random intercept if there is
 * a unit. Given a formula, a covariate x is drawn from p(x | other covariates) p(y | terms), which
 * keeps interactions, functions and survival models (Bartlett, Seaman, White and Carpenter 2015).
 *
 * <p>With n rows and p predictors, each incomplete column costs O(n p²) a sweep, and each
 * completion has a chain of its own.
 */
public final class Chained implements Imputer {
  private static final Parameter<String> FORMULA =
      Parameter.text("formula", "the model that the draws must agree with, in brackets: (y ~ a*b)");
  private static final Parameter<Boolean> GROUPED =
      Parameter.flag(
              "grouped", "the table is one group of rows, and so may lack a column of the formula")
          .withDefault("false");
  private static final Parameter<Integer> SWEEPS =
      Parameter.integer(
          "sweeps",
          "the passes over the columns after the first; by default up to 50, by the share of holes",
          1,
          100_000);

  @Override
  public String name() {
    return CompatibleDraws.METHOD;
  }

  @Override
  public String summary() {
    return "multiple imputation that suits each column, the units and a formula";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(FORMULA, GROUPED, SWEEPS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.DRAWS, Ability.SERIES);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    return fit(training, context.roles().unit(), settings, context);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    Table training = state.get("training", Table.class);
    int unit = state.get("unit", int.class);
    return fit(
        training,
        unit < 0 ? Optional.empty() : Optional.of(training.column(unit).name()),
        settings,
        context.silent().withSeed(state.get("seed", long.class)));
  }

  private static FittedImputer fit(
      Table training, Optional<String> role, Settings settings, Context context) {
    Optional<Formula> formula =
        settings.find(FORMULA).map(Formula::fromParameter).map(Formula::parse);
    Optional<String> unit = formula.flatMap(Formula::unit).or(() -> role).filter(training::has);
    Optional<AnalysisModel> analysis =
        formula
            .map(own -> unit.map(own::withUnit).orElse(own))
            .flatMap(own -> settled(own, training, settings.get(GROUPED), context));
    // A unit with terms of its own has fixed effects instead of random ones.
    int unitColumn =
        unit.map(training::indexOf)
            .filter(j -> analysis.filter(own -> own.covariates()[j] || own.isOutcome(j)).isEmpty())
            .orElse(-1);
    ImputationModel model = new ImputationModel(training, unitColumn, analysis.orElse(null));
    if (analysis.isPresent() && model.isUnitLevel(analysis.get().response())) {
      context.warn(
          "The draws do not keep the formula, since a unit has only one value of its response; impute a table with one row for each unit.");
      model = new ImputationModel(training, unitColumn, null);
    }
    OptionalInt sweeps = settings.find(SWEEPS).map(OptionalInt::of).orElse(OptionalInt.empty());
    return new FittedSampler(training, model, sweeps, context.seed());
  }

  /** A group of rows may lack what the formula needs, so that is a warning and not an error. */
  private static Optional<AnalysisModel> settled(
      Formula formula, Table training, boolean grouped, Context context) {
    List<String> absent =
        formula.namedColumns().stream().filter(name -> !training.has(name)).toList();
    boolean lost = formula.outcomeColumns().stream().anyMatch(absent::contains);
    if (lost || (!absent.isEmpty() && !grouped)) {
      context.warn(
          "The draws keep "
              + (lost ? "none of the formula" : "only part of the formula")
              + ", since the method is given no column '"
              + String.join("', '", absent)
              + "'.");
    }
    try {
      return lost
          ? Optional.empty()
          : Optional.of(AnalysisModel.of(formula.within(training), training));
    } catch (DataException unusable) {
      context.warn("The draws do not keep the formula. " + unusable.getMessage());
      return Optional.empty();
    }
  }
}
