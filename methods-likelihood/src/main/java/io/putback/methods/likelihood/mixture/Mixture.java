package io.putback.methods.likelihood.mixture;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.HiddenCells;
import io.putback.kernels.folds.DuplicateRows;
import io.putback.methods.likelihood.columns.ColumnParts;
import io.putback.methods.likelihood.columns.ModelColumns;
import io.putback.methods.likelihood.mixture.MixtureAverage.Effort;
import io.putback.methods.likelihood.normal.Em;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * An average of mixtures of Student-t components, from a few components to hundreds. Under one
 * mixture a hole gets Σₖ zₖ E(xₘ | xₒ, k), a blend of local regressions; each covariance is shrunk
 * toward the pooled one, so a component of a few rows is enough. Each mixture takes a few EM steps
 * from its own k-means start, with every row weighed as if it had been left out.
 *
 * <p>A row costs O(p² + m³) per mixture and step, with m of p slots missing. A long table is fitted
 * on a sample, and a wide one in groups of correlated columns. Mixtures with holes: Ghahramani and
 * Jordan 1994; shrinking toward the pooled covariance: Friedman 1989.
 */
public final class Mixture implements Imputer {
  private static final int LABEL_SLOTS = 64;
  private static final int GROUP_SLOTS = 40;
  private static final int FEWEST_ROWS = 500;

  private static final Parameter<Integer> MEMBERS =
      Parameter.integer(
              "members", "mixtures that are averaged; half as many for a wide table", 1, 1000)
          .withDefault("6");
  private static final Parameter<Integer> COMPONENTS =
      Parameter.integer(
              "components",
              "the most components of the finest mixture; the coarsest has 3",
              1,
              10_000)
          .withDefault("200");
  private static final Parameter<Integer> STEPS =
      Parameter.integer("steps", "EM steps of each mixture", 1, 1000).withDefault("3");
  private static final Parameter<Integer> ROWS =
      Parameter.integer(
              "rows",
              "the most rows to learn from, sampled at random; fewer in proportion beyond 40 coded columns",
              2,
              Integer.MAX_VALUE)
          .withDefault("5000");

  @Override
  public String name() {
    return "mixture";
  }

  @Override
  public String summary() {
    return "an average of shrunken, heavy-tailed mixtures; fast, and follows clusters and curves";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(MEMBERS, COMPONENTS, STEPS, ROWS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.DRAWS, Ability.REFINES);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    return learn(training, Optional.empty(), settings, context);
  }

  @Override
  public FittedImputer refine(
      Table training, FittedImputer start, Settings settings, Context context) {
    return learn(training, Optional.of(start), settings, context);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return restored(state);
  }

  private static FittedImputer restored(State state) {
    return ModelColumns.restore(
        state,
        part ->
            part.has("local")
                ? new WideBlend(
                    restored(part.get("local", State.class)),
                    Em.restored(part.get("whole", State.class)),
                    part.get("local share", Double.class))
                : FittedMixtures.restore(part));
  }

  private static FittedImputer learn(
      Table training, Optional<FittedImputer> start, Settings settings, Context context) {
    int width = ModelColumns.coding(training, LABEL_SLOTS).width();
    int rows = settings.get(ROWS);
    int most =
        (int) Math.min(rows, Math.max(FEWEST_ROWS, (long) rows * GROUP_SLOTS / Math.max(width, 1)));
    Table drawn = ModelColumns.sample(training, most, context.derive("rows"));
    // A row is weighed as if it had been left out, which its repeat would undo.
    Table sample = drawn.rows(DuplicateRows.of(drawn).withoutRepeats());
    boolean wide = width > (training.rowCount() > 2000 ? 2 : 3) * GROUP_SLOTS;
    Optional<Table> given = start.map(fitted -> fitted.fill(sample, context.silent()).table());
    Effort effort =
        new Effort(settings.get(MEMBERS), settings.get(COMPONENTS), settings.get(STEPS));
    return ModelColumns.fitVarying(
        sample,
        table -> {
          if (wide && given.isEmpty()) {
            return blended(table, effort, context);
          }
          Table first =
              given
                  .map(filled -> filled.select(table.names()))
                  .orElseGet(() -> Em.rough(table, context.silent()).fill(table, context).table());
          return wide
              ? grouped(table, first, effort, context)
              : together(table, first, effort, context);
        });
  }

  private static FittedImputer together(Table table, Table first, Effort effort, Context context) {
    Coding coding = ModelColumns.coding(table, LABEL_SLOTS);
    // Beyond this width, the components' inverses would cost more than the rows.
    double affordable = Math.min(1, Math.pow(1.5 * GROUP_SLOTS / coding.width(), 2));
    int components = (int) Math.ceil(effort.components() * affordable);
    Effort own = new Effort(effort.members(), components, effort.steps());
    return FittedMixtures.of(
        new MixtureAverage(coding, table, first, own, context), table, context);
  }

  private static FittedImputer grouped(Table table, Table first, Effort effort, Context context) {
    List<List<String>> groups =
        ColumnGroups.of(table, ModelColumns.coding(table, LABEL_SLOTS), GROUP_SLOTS, context);
    context.listener().chose("groups of columns", Integer.toString(groups.size()));
    int components =
        Math.min(effort.components(), Math.max(4, 4 * effort.components() / groups.size()));
    Effort each = new Effort((effort.members() + 1) / 2, components, effort.steps());
    return new ColumnParts(
        context.map(
            groups.size(),
            index -> {
              List<String> names = groups.get(index);
              return new ColumnParts.Part(
                  names,
                  together(table.select(names), first.select(names), each, context.derive(index)));
            }));
  }

  private static FittedImputer blended(Table table, Effort effort, Context context) {
    Context silent = context.silent();
    HiddenCells hidden = HiddenCells.of(table, 0.05, table.rowCount(), context.derive("blend"));
    FittedImputer trialWhole =
        ModelColumns.fitVarying(hidden.table(), part -> Em.rough(part, silent));
    Table trialFirst = trialWhole.fill(hidden.table(), silent).table();
    FittedImputer trialLocal =
        ModelColumns.fitVarying(
            hidden.table(), part -> grouped(part, trialFirst, new Effort(1, 4, 2), silent));
    double share = WideBlend.bestShare(hidden, trialLocal, trialWhole, silent);
    context.listener().chose("share of the groups", Double.toString(share));
    FittedImputer whole = Em.rough(table, silent);
    return new WideBlend(
        grouped(table, whole.fill(table, silent).table(), effort, context), whole, share);
  }
}
