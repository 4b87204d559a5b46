package io.putback.methods.likelihood.columns;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Fills each part of a table's columns by a model of its own.
 *
 * @param parts the first one gives the clusters
 */
public record ColumnParts(List<Part> parts) implements FittedImputer {
  public record Part(List<String> columns, FittedImputer model) {}

  @Override
  public Fills fill(Table table, Context context) {
    return join(
        table,
        context.map(
            parts.size(),
            i -> parts.get(i).model().fill(table.select(parts.get(i).columns()), context)));
  }

  @Override
  public Fills draw(Table table, Context context) {
    return join(
        table,
        context.map(
            parts.size(),
            i ->
                parts
                    .get(i)
                    .model()
                    .draw(table.select(parts.get(i).columns()), context.derive(i))));
  }

  @Override
  public double[][] memberships(Table table, Context context) {
    return parts.get(0).model().memberships(table.select(parts.get(0).columns()), context);
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    List<State> states = new ArrayList<>();
    for (Part part : parts) {
      states.add(part.model().save(draws, context).orElseThrow().with("columns", part.columns()));
    }
    return Optional.of(State.of("parts", states));
  }

  private static Fills join(Table table, List<Fills> parts) {
    Fills.Builder fills = Fills.of(table);
    for (Fills part : parts) {
      for (int own = 0; own < part.table().columnCount(); own++) {
        int column = table.indexOf(part.table().column(own).name());
        for (int row : table.column(column).missingRows()) {
          fills.copy(row, column, part, row, own);
        }
      }
    }
    return fills.build();
  }
}
