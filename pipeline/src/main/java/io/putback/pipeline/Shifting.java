package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.FillMode;
import io.putback.api.internal.ForwardingImputer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The stage that supposes a column's missing values to differ from what their rows suggest: the
 * delta adjustment of a pattern-mixture model (van Buuren 2018, 9.2). The row's other fills stay as
 * they were. A draw takes the same random numbers for every shift, so results move steadily with
 * it.
 *
 * @param deltas by column: in its own units, days, ranks, or log odds of the second of two values
 */
record Shifting(Method method, Map<String, Double> deltas, TrainingSchema schema)
    implements Method {
  private static final double SECONDS_A_DAY = 86_400;

  @Override
  public FittedImputer fit(Table training, Context context) {
    Map<String, double[]> pairs = new TreeMap<>();
    for (String name : deltas.keySet()) {
      Column wanted = schema.columns().column(name);
      boolean binary =
          wanted.hasLabels()
              ? wanted.labels().size() == 2
              : training.has(name)
                  && Arrays.stream(training.column(name).knownValues())
                      .allMatch(value -> value == 0 || value == 1);
      double[] pair = wanted.hasLabels() ? new double[0] : schema.shape(name).pair();
      pairs.put(name, binary ? new double[] {0, 1} : pair);
    }
    return new Shifted(this, method.fit(training, context), pairs);
  }

  @Override
  public FittedImputer restore(State state, Context context) {
    Map<String, double[]> pairs = state.get("pairs", Pairs.class).byColumn();
    return new Shifted(this, method.restore(state.get("inner", State.class), context), pairs);
  }

  record Pairs(Map<String, double[]> byColumn) {}

  private static final class Shifted implements ForwardingImputer {
    private final Shifting stage;
    private final FittedImputer inner;

    /** Each column's two values, or none if it has more. */
    private final Map<String, double[]> pairs;

    private @Nullable Table guessedOf;
    private @Nullable Fills guessed;

    Shifted(Shifting stage, FittedImputer inner, Map<String, double[]> pairs) {
      this.stage = stage;
      this.inner = inner;
      this.pairs = pairs;
    }

    @Override
    public FittedImputer inner() {
      return inner;
    }

    @Override
    public Fills apply(FillMode mode, Table table, Context context) {
      Fills raw = mode.apply(inner, table, context);
      boolean odds =
          table.columns().stream()
              .anyMatch(
                  column ->
                      column.missingCount() > 0 && delta(column) != 0 && pair(column).length > 0);
      Fills guesses = odds && mode == FillMode.DRAW ? guesses(table, context) : raw;
      Fills.Builder fills = Fills.of(table);
      for (int j = 0; j < table.columnCount(); j++) {
        Column column = table.column(j);
        double[] pair = pair(column);
        RandomGenerator random = context.derive("shift").derive(column.name()).random();
        for (int row : column.missingRows()) {
          fills.copy(row, j, raw, row, j);
          double value = raw.table().value(row, j);
          if (delta(column) == 0 || Double.isNaN(value)) {
            continue;
          }
          if (pair.length == 0) {
            fills.set(row, j, value + distance(column.name(), delta(column), mode, random));
            continue;
          }
          double chance = chance(guesses, row, j, pair);
          double moved = tilted(chance, delta(column));
          if (mode == FillMode.DRAW) {
            fills.set(
                row,
                j,
                pair[flipped((value - pair[0]) / (pair[1] - pair[0]), chance, moved, random)]);
          } else if (column.hasLabels()) {
            fills.setProbabilities(row, j, new double[] {1 - moved, moved});
          } else {
            fills.set(row, j, pair[0] + moved * (pair[1] - pair[0]));
          }
        }
      }
      return fills.build();
    }

    private double delta(Column column) {
      return stage.deltas.getOrDefault(column.name(), 0.0);
    }

    private double[] pair(Column column) {
      return pairs.getOrDefault(column.name(), new double[0]);
    }

    /** All completions of a table share its best guesses. */
    private synchronized Fills guesses(Table table, Context context) {
      if (guessed == null || !table.equals(guessedOf)) {
        guessed = inner.fill(table, context.silent().withSeed(0));
        guessedOf = table;
      }
      return guessed;
    }

    /** Rounding would swallow a part of a step, so a draw takes that step with that chance. */
    private double distance(String name, double delta, FillMode mode, RandomGenerator random) {
      Column wanted = stage.schema.columns().column(name);
      double distance = wanted.type() == ColumnType.DATE ? delta * SECONDS_A_DAY : delta;
      DecimalGrid grid =
          wanted.hasLabels() ? new DecimalGrid(1, 1) : stage.schema.shape(name).grid();
      double step = grid.step() / grid.perUnit();
      return mode == FillMode.DRAW && step > 0
          ? step * Math.floor(distance / step + random.nextDouble())
          : distance;
    }

    @Override
    public Optional<State> save(boolean draws, Context context) {
      return inner
          .save(draws, context)
          .map(state -> State.of("inner", state).with("pairs", new Pairs(pairs)));
    }
  }

  /** The chance of the second value, by the best guesses. */
  private static double chance(Fills guesses, int row, int column, double[] pair) {
    double chance =
        guesses.table().column(column).hasLabels()
            ? guesses.probabilities(row, column)[1]
            : (guesses.table().value(row, column) - pair[0]) / (pair[1] - pair[0]);
    return Math.max(1e-6, Math.min(1 - 1e-6, chance));
  }

  private static double tilted(double chance, double logOdds) {
    return 1 / (1 + (1 - chance) / chance * StrictMath.exp(-logOdds));
  }

  /**
   * Changes as few draws as will take the chance of the second value from one figure to another.
   */
  private static int flipped(double drawn, double from, double to, RandomGenerator random) {
    boolean second = random.nextDouble() < drawn;
    double luck = random.nextDouble();
    return (second ? luck < to / from : luck < (to - from) / (1 - from)) ? 1 : 0;
  }
}
