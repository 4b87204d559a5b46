package io.putback.methods.likelihood.normal;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Summation;
import io.putback.api.Table;
import io.putback.api.internal.Fingerprint;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.NormalFit.Limits;
import io.putback.methods.likelihood.columns.ModelColumns;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The multivariate normal model, fitted by EM (Dempster, Laird and Rubin 1977; Solomon 2008,
 * chapter 2). A hole gets its conditional mean μₘ + ΣₘₒΣₒₒ⁻¹(xₒ − μₒ), and a label its chance by
 * discriminant analysis. With a ridge r, Σ = (S + rI) / (n + r) on standardised columns. A draw
 * first takes μ and Σ from their posterior, by a short run of data augmentation.
 *
 * <p>One pass takes each pattern's sums; a step then costs O(mp²) per pattern, with m of p slots
 * missing, whatever the number of rows. A wide table gets a low-rank-plus-diagonal Σ.
 */
public final class Em implements Imputer {
  static final int LABEL_SLOTS = 100;

  static final Parameter<Double> RIDGE =
      Parameter.number(
          "ridge",
          "weight of a prior of uncorrelated columns, in rows; by default none, or chosen on hidden cells if rows are few or columns collinear",
          0,
          1e12);
  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance", "stop when no standardised mean or covariance moves by more", 0, 1)
          .withDefault("0.00001");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", "the most EM steps", 1, Integer.MAX_VALUE).withDefault("500");

  @Override
  public String name() {
    return "em";
  }

  @Override
  public String summary() {
    return "conditional means under a normal model fitted by EM; fast, and best for linear relations";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(RIDGE, TOLERANCE, ITERATIONS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.DRAWS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    Limits limits = new Limits(settings.get(TOLERANCE), settings.get(ITERATIONS));
    return ModelColumns.fitVarying(
        training, table -> fit(table, settings.find(RIDGE), limits, context));
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return restored(state);
  }

  /** What any normal model saved, a {@link #rough} one included. */
  public static FittedImputer restored(State state) {
    return ModelColumns.restore(
        state,
        part ->
            part.has("factors")
                ? part.get("factors", FittedFactors.class)
                : NormalImputer.restore(part));
  }

  /** Only a full covariance is fitted from sums. */
  @Override
  public Optional<Summation> summation(Table sample, Settings settings, Context context) {
    Table varying = sample.select(ModelColumns.names(sample, true));
    Coding coding = ModelColumns.coding(varying, LABEL_SLOTS);
    if (coding.width() == 0 || FittedFactors.suits(varying, coding)) {
      return Optional.empty();
    }
    Limits limits = new Limits(settings.get(TOLERANCE), settings.get(ITERATIONS));
    return Optional.of(
        new NormalSummation(varying, coding, settings.find(RIDGE), limits)
            .around(
                part -> part.select(varying.names()),
                fitted -> ModelColumns.fitVarying(sample, table -> fitted)));
  }

  /** A quick fit of a table whose columns all vary, good enough to start another method from. */
  public static FittedImputer rough(Table table, Context context) {
    return fit(table, Optional.empty(), new Limits(2e-3, 60), context);
  }

  private static FittedImputer fit(
      Table table, Optional<Double> ridge, Limits limits, Context context) {
    Coding coding = ModelColumns.coding(table, LABEL_SLOTS);
    if (FittedFactors.suits(table, coding)) {
      context.listener().chose("covariance", "low rank plus diagonal");
      return FittedFactors.of(table, coding, ridge, context);
    }
    FittedNormal fitted = FittedNormal.of(table, coding, ridge, limits, context);
    context
        .listener()
        .traced("log-likelihood", ModelColumns.inOwnUnits(fitted.fit().trace(), table, coding));
    return NormalImputer.of(
        checked(fitted, limits, context), Fingerprint.of(table, context), context);
  }

  static FittedNormal checked(FittedNormal fitted, Limits limits, Context context) {
    if (!fitted.fit().converged()) {
      context
          .listener()
          .notConverged(
              "em had not settled after "
                  + limits.iterations()
                  + " steps; raise 'iterations' or set a larger 'ridge'.");
    }
    return fitted;
  }
}
