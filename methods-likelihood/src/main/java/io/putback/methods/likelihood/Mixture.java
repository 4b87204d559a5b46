package io.putback.methods.likelihood;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.methods.likelihood.FittedMixtures.Effort;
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

  private static FittedImputer learn(
      Table training, Optional<FittedImputer> start, Settings settings, Context context) {
    int width = Slots.coding(training, LABEL_SLOTS).width();
    int rows = settings.get(ROWS);
    int most =
        (int) Math.min(rows, Math.max(FEWEST_ROWS, (long) rows * GROUP_SLOTS / Math.max(width, 1)));
    Table sample = Slots.sample(training, most, context.derive("rows"));
    boolean wide = width > (training.rowCount() > 2000 ? 2 : 3) * GROUP_SLOTS;
    Optional<Table> given = start.map(fitted -> fitted.fill(sample, context.silent()).table());
    return Slots.fitVarying(
        sample,
        table -> {
          if (given.isPresent()) {
            return mixtures(table, given.get().select(table.names()), wide, settings, context);
          }
          FittedImputer linear = Em.rough(table, context.silent());
          FittedImputer local =
              mixtures(table, linear.fill(table, context).table(), wide, settings, context);
          // Groups of columns cannot see each other, and the linear model sees them all.
          return wide ? new Halfway(local, linear) : local;
        });
  }

  private static FittedImputer mixtures(
      Table table, Table first, boolean wide, Settings settings, Context context) {
    Coding coding = Slots.coding(table, LABEL_SLOTS);
    if (!wide) {
      // Beyond this width, the components' inverses would cost more than the rows.
      double affordable = Math.min(1, Math.pow(1.5 * GROUP_SLOTS / coding.width(), 2));
      Effort effort =
          new Effort(
              settings.get(MEMBERS),
              (int) Math.ceil(settings.get(COMPONENTS) * affordable),
              settings.get(STEPS));
      return new FittedMixtures(coding, table, first, effort, context);
    }
    List<List<String>> groups = ColumnParts.correlated(first, coding, GROUP_SLOTS);
    context.listener().chose("groups of columns", Integer.toString(groups.size()));
    int components =
        Math.min(
            settings.get(COMPONENTS), Math.max(4, 4 * settings.get(COMPONENTS) / groups.size()));
    Effort effort = new Effort((settings.get(MEMBERS) + 1) / 2, components, settings.get(STEPS));
    return new ColumnParts(
        context.map(
            groups.size(),
            index -> {
              List<String> names = groups.get(index);
              Table part = table.select(names);
              return new ColumnParts.Part(
                  names,
                  new FittedMixtures(
                      Slots.coding(part, LABEL_SLOTS),
                      part,
                      first.select(names),
                      effort,
                      context.derive(index)));
            }));
  }

  /** The mean of two models' best guesses; draws come from the one that sees whole rows. */
  private record Halfway(FittedImputer local, FittedImputer whole) implements FittedImputer {
    @Override
    public Fills fill(Table table, Context context) {
      Fills first = local.fill(table, context);
      Fills second = whole.fill(table, context);
      Fills.Builder fills = Fills.of(table);
      for (int j = 0; j < table.columnCount(); j++) {
        for (int row : table.column(j).missingRows()) {
          if (table.column(j).hasLabels()) {
            double[] chances = first.probabilities(row, j);
            Vectors.add(chances, 1, second.probabilities(row, j), chances.length);
            fills.setProbabilities(row, j, chances);
          } else {
            fills.set(row, j, (first.table().value(row, j) + second.table().value(row, j)) / 2);
          }
        }
      }
      return fills.build();
    }

    @Override
    public Fills draw(Table table, Context context) {
      return whole.draw(table, context);
    }
  }
}
