package io.putback.methods.lowrank;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The methods that fit one factor around each row. */
abstract class LocalFactors implements Imputer {
  private static final Parameter<Integer> NEIGHBOURS =
      Parameter.integer(
              "k", "the neighbours that a row's factor is fitted to", 1, Integer.MAX_VALUE)
          .withDefault("10");

  private final FactorSearch search;

  LocalFactors(FactorSearch search) {
    this.search = search;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(NEIGHBOURS, Scale.PARAMETER, StoppingRule.TOLERANCE, StoppingRule.ITERATIONS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    Coding coding = CodedImputer.coding(training, settings);
    double[][] rows = coding.rows(training);
    var plan =
        new LocalImputer.Plan(name(), settings.get(NEIGHBOURS), search, StoppingRule.of(settings));
    return new LocalImputer(plan, coding, rows, firstFill(rows, settings, context));
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return state.get("neighbourhoods", LocalImputer.class);
  }

  /** What completes a row before its distances are measured. */
  Optional<FactorModel> firstFill(double[][] rows, Settings settings, Context context) {
    return Optional.empty();
  }
}
