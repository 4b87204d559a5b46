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
import java.util.Set;

/** The methods that fit one set of factors to the whole table. */
abstract class GlobalFactors implements Imputer {
  private static final Parameter<Integer> FACTORS =
      Parameter.integer("factors", "the most factors to fit", 1, Integer.MAX_VALUE);

  private final FactorSearch search;
  private final Parameter<Integer> factors;

  GlobalFactors(FactorSearch search, int factors) {
    this.search = search;
    this.factors = FACTORS.withDefault(Integer.toString(factors));
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(factors, Scale.PARAMETER, StoppingRule.TOLERANCE, StoppingRule.ITERATIONS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    Coding coding = CodedImputer.coding(training, settings);
    FactorModel model =
        learn(
            name(),
            coding.rows(training),
            settings.get(factors),
            search,
            StoppingRule.of(settings),
            context);
    return new CodedImputer(coding, model);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return state.get("factors", CodedImputer.class);
  }

  /** Fits a model and tells the listener how it went. */
  static FactorModel learn(
      String method,
      double[][] rows,
      int count,
      FactorSearch search,
      StoppingRule stopping,
      Context context) {
    List<Factor> found = FactorModel.deflate(rows, count, search, stopping, context);
    String watched =
        search == FactorSearch.MAJORISATION
            ? " squared error, factor "
            : " change in loadings, factor ";
    for (int i = 0; i < found.size(); i++) {
      context.listener().traced(method + watched + (i + 1), found.get(i).trace());
    }
    if (found.size() < count) {
      context.listener().chose("factors", Integer.toString(found.size()));
    }
    long unsettled = found.stream().filter(factor -> !factor.converged()).count();
    if (unsettled > 0) {
      context
          .listener()
          .notConverged(
              search.unsettled(method, unsettled + (unsettled == 1 ? " factor" : " factors")));
    }
    return FactorModel.of(found);
  }
}
