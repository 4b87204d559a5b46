package io.putback.api;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Keeps the promises of {@link Imputer} to an imputer, and those of {@link Method} to its callers.
 */
record CatalogueMethod(Configured<Imputer> configured) implements Method {
  @Override
  public String name() {
    return configured.spec();
  }

  @Override
  public Set<Ability> abilities() {
    return configured.provider().abilities();
  }

  @Override
  public FittedImputer fit(Table training, Context context) {
    return fit(
        training,
        context,
        table -> configured.provider().fit(table, configured.settings(), context));
  }

  @Override
  public FittedImputer refine(Table training, FittedImputer start, Context context) {
    if (needsIndicators(training)) {
      // The start knows the label columns, not their indicators.
      return fit(training, context);
    }
    return fit(
        training,
        context,
        table -> configured.provider().refine(table, start, configured.settings(), context));
  }

  @Override
  public Optional<Summation> summation(Table sample, Context context) {
    Alignment alignment = Alignment.of(sample, context);
    Table usable = alignment.align(sample, context);
    if (usable.columnCount() == 0 || needsIndicators(usable)) {
      return Optional.empty();
    }
    Imputer imputer = configured.provider();
    return imputer
        .summation(usable, configured.settings(), context)
        .map(
            sums ->
                sums.around(
                    part -> alignment.align(part, context),
                    fitted ->
                        new AlignedImputer(
                            imputer.name(), fitted, alignment, usable, Optional.empty())));
  }

  @Override
  public FittedImputer restore(State state, Context context) {
    return restore(state, Optional.empty(), context);
  }

  @Override
  public FittedImputer restore(State state, FittedImputer start, Context context) {
    return restore(state, Optional.of(start), context);
  }

  private FittedImputer restore(State state, Optional<FittedImputer> start, Context context) {
    Imputer imputer = configured.provider();
    if (state.has("refit")) {
      AlignedImputer.Refit rows = state.get("refit", AlignedImputer.Refit.class);
      context.warn(
          imputer.name()
              + " was fitted again on the rows in the model, so its fills can change with its version.");
      Context fitting = context.withSeed(rows.seed()).withRoles(rows.roles()).silent();
      return start.isPresent()
          ? refine(rows.training(), start.get(), fitting)
          : fit(rows.training(), fitting);
    }
    boolean refined = start.isPresent() && !state.get("indicators", Boolean.class);
    return AlignedImputer.restore(
        imputer.name(),
        state,
        own ->
            refined
                ? imputer.restore(own, start.orElseThrow(), configured.settings(), context)
                : imputer.restore(own, configured.settings(), context));
  }

  private FittedImputer fit(
      Table training, Context context, Function<Table, FittedImputer> learner) {
    context.checkCancelled();
    Alignment alignment = Alignment.of(training, context);
    Table usable = alignment.align(training, context);
    FittedImputer fitted;
    if (usable.columnCount() == 0) {
      fitted = AlignedImputer.NOTHING;
    } else if (needsIndicators(usable)) {
      fitted = new IndicatorImputer(learner.apply(IndicatorImputer.encode(usable)));
    } else {
      fitted = learner.apply(usable);
    }
    return new AlignedImputer(
        configured.provider().name(),
        fitted,
        alignment,
        usable,
        Optional.of(new AlignedImputer.Refit(usable, context.seed(), context.roles())));
  }

  private boolean needsIndicators(Table table) {
    return !abilities().contains(Ability.LABELS)
        && table.columns().stream().anyMatch(Column::hasLabels);
  }
}
