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
                    fitted -> new AlignedImputer(imputer.name(), fitted, alignment, usable)));
  }

  private FittedImputer fit(
      Table training, Context context, Function<Table, FittedImputer> learner) {
    context.checkCancelled();
    Alignment alignment = Alignment.of(training, context);
    Table usable = alignment.align(training, context);
    FittedImputer fitted;
    if (usable.columnCount() == 0) {
      fitted = (table, ignored) -> Fills.of(table).build();
    } else if (needsIndicators(usable)) {
      fitted = new IndicatorImputer(learner.apply(IndicatorImputer.encode(usable)));
    } else {
      fitted = learner.apply(usable);
    }
    return new AlignedImputer(configured.provider().name(), fitted, alignment, usable);
  }

  private boolean needsIndicators(Table table) {
    return !abilities().contains(Ability.LABELS)
        && table.columns().stream().anyMatch(Column::hasLabels);
  }
}
