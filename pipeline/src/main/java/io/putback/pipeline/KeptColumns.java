package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.ForwardingImputer;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** A fitted pipeline that learns from some columns, and leaves their holes. */
record KeptColumns(FittedImputer inner, Set<String> kept) implements ForwardingImputer {
  /** The fills of a table, without those of the kept columns. */
  static Fills withheld(Table table, Fills fills, Set<String> kept) {
    if (kept.isEmpty()) {
      return fills;
    }
    // The fills' table may have more labels than the one given.
    Table blank =
        Table.of(
            fills.table().columns().stream()
                .map(column -> blanked(column, table.column(column.name())))
                .toList());
    return ColumnMethods.gather(blank, name -> kept.contains(name) ? null : fills);
  }

  private static Column blanked(Column filled, Column given) {
    double[] values = filled.values();
    Arrays.stream(given.missingRows()).forEach(row -> values[row] = Double.NaN);
    return filled.withValues(values);
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return inner.save(draws, context);
  }

  @Override
  public Fills after(Table table, Fills raw) {
    return withheld(table, raw, kept);
  }
}
