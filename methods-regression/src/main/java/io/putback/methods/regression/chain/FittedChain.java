package io.putback.methods.regression.chain;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Deferred;
import io.putback.api.internal.Fingerprint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A finished chain. New rows replay its steps, so a training row gets the same fills alone as it
 * got in the run. Work that only new rows need is done on first use, from the seed of the fit.
 */
final class FittedChain implements FittedImputer {
  /**
   * How the chain ran.
   *
   * @param order every column, in the order of visits
   * @param training the fingerprint of the training table
   */
  record Outline(List<String> columns, int[] order, long training, long seed) {}

  /** The training table's chain, with its best guesses. */
  private record Finished(ChainedEquations chain, Fills guesses) {}

  /**
   * What a method tells its chain.
   *
   * @param drawsFromRows whether a draw takes the cell of a training row
   */
  record Traits(String name, ModelKinds kinds, boolean draws, boolean drawsFromRows) {}

  private final Traits traits;
  private final Outline outline;
  private final FittedImputer start;
  private final Deferred<List<Map<Integer, ColumnModel>>> sweeps;
  private final Deferred<SampledSweeps> sampled;

  /** The models of the columns that the run had no need to visit. */
  private final Map<Integer, Deferred<ColumnModel>> late = new TreeMap<>();

  private final Map<Integer, Map<String, Double>> importances = new HashMap<>();

  /** Absent from a restored chain, unless its draws need the rows. */
  private final Optional<Deferred<Finished>> finished;

  private final Function<Table, ChainedEquations> chains;
  private final boolean restored;

  FittedChain(Traits traits, ChainedEquations chain, ChainedEquations.Run run, Context context) {
    Table training = chain.training();
    this.traits = traits;
    outline =
        new Outline(training.names(), chain.order(), Fingerprint.of(training), context.seed());
    start = chain.start();
    sweeps =
        Deferred.learned(
            context,
            own ->
                run.models().isEmpty()
                    ? chain.run(traits.name, Long.MAX_VALUE, own).models()
                    : run.models());
    sampled =
        Deferred.learned(
            context.derive("sampled"), own -> SampledSweeps.of(chain, run.fills(), own));
    Deferred<WorkingTable> filled =
        Deferred.learned(context, own -> new WorkingTable(training, run.fills()));
    for (int column : outline.order) {
      if (training.column(column).missingCount() == 0) {
        late.put(
            column,
            Deferred.learned(context, own -> chain.learnLate(filled.get(own), column, own)));
      }
    }
    importances.putAll(run.importances());
    finished = Optional.of(Deferred.restored(Optional.of(new Finished(chain, run.fills()))));
    chains = table -> chain;
    restored = false;
  }

  /** {@code chains} sets up the chain of the training table, should a draw need it. */
  FittedChain(
      Traits traits,
      State state,
      FittedImputer start,
      Function<Table, ChainedEquations> chains,
      Context context) {
    this.traits = traits;
    this.start = start;
    this.chains = chains;
    outline = state.get("outline", Outline.class);
    List<Map<Integer, ColumnModel>> models = traits.kinds.restore(state, "sweeps");
    sweeps = Deferred.restored(Optional.of(models));
    sampled =
        Deferred.restored(
            state
                .find("sampled", State.class)
                .map(saved -> SampledSweeps.restore(saved, traits.kinds)));
    traits
        .kinds
        .restore(state, "late")
        .get(0)
        .forEach((column, model) -> late.put(column, Deferred.restored(Optional.of(model))));
    models
        .get(models.size() - 1)
        .forEach((column, model) -> importances.put(column, model.importances()));
    finished =
        state
            .find("training", Table.class)
            .map(rows -> Deferred.learned(context, own -> finish(rows, own)));
    restored = true;
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    if (traits.kinds.classes().isEmpty()) {
      return Optional.empty();
    }
    List<Integer> unvisited = List.copyOf(late.keySet());
    List<ColumnModel> learned = context.map(unvisited.size(), i -> late(unvisited.get(i), context));
    Map<Integer, ColumnModel> byColumn = new HashMap<>();
    IntStream.range(0, learned.size()).forEach(i -> byColumn.put(unvisited.get(i), learned.get(i)));
    State state =
        State.of("outline", outline)
            .with("sweeps", traits.kinds.save(sweeps.get(context)))
            .with("late", traits.kinds.save(List.of(byColumn)));
    if (!draws || !traits.draws) {
      return Optional.of(state);
    }
    if (!traits.drawsFromRows) {
      return Optional.of(state.with("sampled", sampled.get(context).save(traits.kinds)));
    }
    Table training = finished.orElseThrow().get(context).chain.training();
    return Optional.of(state.with("training", training).withRows(training.rowCount()));
  }

  @Override
  public Fills fill(Table table, Context context) {
    if (!restored && table.equals(finished.orElseThrow().get(context).chain.training())) {
      return finished.orElseThrow().get(context).guesses;
    }
    WorkingTable data = new WorkingTable(table, start.fill(table, context));
    int[] visits = ChainedEquations.visits(outline.order, table);
    for (Map<Integer, ColumnModel> sweep : sweeps.get(context)) {
      for (int column : visits) {
        context.checkCancelled();
        ColumnModel model = sweep.get(column);
        data.refill(column, model != null ? model : late(column, context), context);
      }
    }
    return data.fills();
  }

  @Override
  public Fills draw(Table table, Context context) {
    if (!traits.drawsFromRows && Fingerprint.of(table) != outline.training) {
      return sampled
          .get(context)
          .draw(
              new WorkingTable(table, start.fill(table, context)),
              ChainedEquations.visits(outline.order, table),
              context);
    }
    Finished own =
        finished.isPresent() || traits.drawsFromRows
            ? finished.orElseThrow().get(context)
            : finish(table, context);
    return own.chain.draw(own.guesses, table, context);
  }

  @Override
  public Map<String, Double> importances(String column) {
    int index = outline.columns.indexOf(column);
    return late.containsKey(index)
        ? late(index, Context.seeded(outline.seed).withThreads(1)).importances()
        : importances.getOrDefault(index, Map.of());
  }

  private Finished finish(Table training, Context context) {
    return new Finished(chains.apply(training), fill(training, context));
  }

  private ColumnModel late(int column, Context context) {
    return Objects.requireNonNull(late.get(column)).get(context);
  }
}
