package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Units leave, in random order and each at a random row after its first, until the rate is met. */
public final class Dropout implements MissingnessPattern {
  @Override
  public String name() {
    return "dropout";
  }

  @Override
  public String summary() {
    return "some units lack all of their rows from some time on";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters(UnitRuns.UNIT);
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    UnitRuns runs = UnitRuns.of(table, settings, context);
    Scope scope = runs.scope();
    int[] stays = runs.units().stream().mapToInt(rows -> rows.length).toArray();
    long left = Math.round(scope.rate() * table.rowCount());
    if (left > table.rowCount() - stays.length) {
      throw scope.impossible("every unit keeps its first row", "lower the rate");
    }
    RandomGenerator random = context.random();
    BitSet gone = new BitSet();
    while (left > 0) {
      for (int unit : Scope.shuffled(IntStream.range(0, stays.length).toArray(), random)) {
        for (int more = stays[unit] < 2 ? 0 : random.nextInt(1, stays[unit]);
            more > 0 && left > 0;
            more--, left--) {
          stays[unit]--;
          gone.set(runs.units().get(unit)[stays[unit]]);
        }
      }
    }
    BitSet columns = Scope.set(scope.columns());
    return Cells.where(
        table,
        (row, column) -> gone.get(row) && columns.get(column) && !table.isMissing(row, column));
  }
}
