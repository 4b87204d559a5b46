package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Runs of holes along a series, whose lengths are uniform around a mean. Runs may meet. */
public final class Gaps implements MissingnessPattern {
  private static final Parameter<Integer> LENGTH =
      Parameter.integer("length", "the mean length of a run, in rows", 1, 1_000_000)
          .withDefault("5");
  private static final Parameter<Boolean> TOGETHER =
      Parameter.flag("together", "the columns have their gaps in the same rows, as in an outage")
          .withDefault("false");

  @Override
  public String name() {
    return "gaps";
  }

  @Override
  public String summary() {
    return "runs of holes in consecutive rows";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters(LENGTH, TOGETHER, UnitRuns.UNIT);
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    UnitRuns runs = UnitRuns.of(table, settings, context);
    Scope scope = runs.scope();
    int[] order = runs.order();
    int[] quotas = scope.quotas(scope.count());
    int length = settings.get(LENGTH);
    return scope.cells(
        context,
        i -> {
          Column column = table.column(scope.columns()[i]);
          RandomGenerator random =
              context.derive(settings.get(TOGETHER) ? 0 : scope.columns()[i]).random();
          BitSet chosen = new BitSet();
          int left = quotas[i];
          // Every row starts a run in the end, so the count is always reached.
          for (int start : Scope.shuffled(IntStream.range(0, order.length).toArray(), random)) {
            int end = Math.min(order.length, start + random.nextInt(1, 2 * length));
            for (int at = start; at < end && left > 0; at++) {
              if (!column.isMissing(order[at]) && !chosen.get(order[at])) {
                chosen.set(order[at]);
                left--;
              }
            }
          }
          return chosen.stream().toArray();
        });
  }
}
