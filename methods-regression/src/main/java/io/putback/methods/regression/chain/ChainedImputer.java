package io.putback.methods.regression.chain;

import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Method;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.ForwardingImputer;
import io.putback.methods.regression.baseline.ColumnFills;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A method that is the shared {@link ChainedEquations} with a learner of its own. */
public abstract class ChainedImputer implements Imputer {
  private static final Parameter<Method> START =
      Parameter.method(
          "start", "the method whose fills the chain starts from; otherwise means and modes");

  /**
   * Most tables are only ever filled themselves, so models beyond this many bytes are let go, and
   * learned again if new rows do come.
   */
  private static final long MEMORY = 96L << 20;

  private final Parameter<Integer> iterations;
  private final Parameter<Integer> predictors;
  private final int sweeps;
  private final int drawSweeps;

  /**
   * A method with its defaults: the most sweeps, the sweeps of a draw (0 for none), and the most
   * predictors.
   */
  protected ChainedImputer(int sweeps, int drawSweeps, int mostPredictors) {
    this.sweeps = sweeps;
    this.drawSweeps = drawSweeps;
    iterations =
        Parameter.integer(
            "iterations",
            "sweeps over the columns; otherwise until the fills settle, at most "
                + sweeps
                + (drawSweeps > 0 ? ", and " + drawSweeps + " for a draw" : ""),
            1,
            10_000);
    predictors =
        Parameter.integer(
                "predictors",
                "the most columns that one column is learned from; the most correlated are taken",
                1,
                Integer.MAX_VALUE)
            .withDefault(Integer.toString(mostPredictors));
  }

  /** The parameters of the learner. */
  protected abstract List<Parameter<?>> learnerParameters();

  /** A learner for one run. */
  protected abstract ColumnLearner learner(
      Table training, FittedImputer start, Settings settings, boolean draws);

  /** The classes of the learner's models, by the names to save them under; none if it cannot. */
  protected Map<String, Class<? extends ColumnModel>> modelKinds() {
    return Map.of();
  }

  /** Whether a draw takes the cell of a training row, so that a saved model must hold the rows. */
  protected boolean drawsFromRows() {
    return true;
  }

  /** The first fill, if the user names none. */
  protected FittedImputer defaultStart(Table training) {
    return ColumnFills.of(training, Column::mean);
  }

  @Override
  public final List<Parameter<?>> parameters() {
    List<Parameter<?>> all = new ArrayList<>(learnerParameters());
    all.addAll(List.of(iterations, predictors, START));
    return List.copyOf(all);
  }

  @Override
  public final Set<Ability> abilities() {
    return drawSweeps > 0
        ? Set.of(Ability.LABELS, Ability.REFINES, Ability.DRAWS)
        : Set.of(Ability.LABELS, Ability.REFINES);
  }

  @Override
  public final FittedImputer fit(Table training, Settings settings, Context context) {
    FittedImputer start =
        settings
            .find(START)
            .map(method -> method.fit(training, context.derive("start").scoped("start")))
            .orElseGet(() -> defaultStart(training));
    return new Started(refine(training, start, settings, context), start);
  }

  /** A chain with a start of its own, which is saved with it. */
  private record Started(FittedImputer inner, FittedImputer start) implements ForwardingImputer {
    @Override
    public Optional<State> save(boolean draws, Context context) {
      return inner
          .save(draws, context)
          .flatMap(state -> start.save(false, context).map(first -> state.with("start", first)));
    }
  }

  @Override
  public final FittedImputer restore(State state, Settings settings, Context context) {
    State first = state.get("start", State.class);
    FittedImputer start =
        settings
            .find(START)
            .map(method -> method.restore(first, context))
            .orElseGet(() -> ColumnFills.restore(first));
    return new Started(restore(state, start, settings, context), start);
  }

  @Override
  public final FittedImputer restore(
      State state, FittedImputer start, Settings settings, Context context) {
    Context fitted = context.withSeed(state.get("outline", FittedChain.Outline.class).seed());
    return new FittedChain(
        traits(), state, start, training -> chain(training, start, settings, fitted), context);
  }

  private FittedChain.Traits traits() {
    return new FittedChain.Traits(
        name(), new ModelKinds(modelKinds()), drawSweeps > 0, drawsFromRows());
  }

  private Schedule schedule(Settings settings) {
    return settings
        .find(iterations)
        .map(given -> new Schedule(given, given, true))
        .orElse(new Schedule(sweeps, drawSweeps, false));
  }

  private ChainedEquations chain(
      Table training, FittedImputer start, Settings settings, Context context) {
    Screening screening =
        new Screening(training, settings.get(predictors), context.derive("screening"));
    return new ChainedEquations(
        training,
        start,
        draws -> learner(training, start, settings, draws),
        schedule(settings),
        screening);
  }

  @Override
  public final FittedImputer refine(
      Table training, FittedImputer start, Settings settings, Context context) {
    return refine(training, start, settings, MEMORY, context);
  }

  final FittedImputer refine(
      Table training, FittedImputer start, Settings settings, long memory, Context context) {
    ChainedEquations chain = chain(training, start, settings, context);
    ChainedEquations.Run run = chain.run(name(), memory, context);
    List<Double> moves = run.moves();
    context
        .listener()
        .traced("change of the fills", moves.stream().mapToDouble(Double::doubleValue).toArray());
    if (schedule(settings).unsettled(moves)) {
      context
          .listener()
          .notConverged(
              String.format(
                  Locale.ROOT,
                  "%s had not settled after %d iterations: its fills still moved by %.2f standard deviations. Raise its parameter 'iterations'.",
                  name(),
                  moves.size(),
                  Math.sqrt(Schedule.last(moves))));
    }
    return new FittedChain(traits(), chain, run, context);
  }
}
