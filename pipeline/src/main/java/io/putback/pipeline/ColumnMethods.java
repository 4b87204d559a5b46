package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.FillMode;
import io.putback.api.internal.ForwardingImputer;
import io.putback.evaluation.draws.Draws;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A method for most columns, and others for some. Each learns from the whole table. A column's best
 * guesses are those that its method gives alone. Its draws are made given the rest of the drawn
 * row, so that the row hangs together.
 */
record ColumnMethods(Method usual, Map<String, Method> byColumn) implements Method {
  @Override
  public FittedImputer fit(Table training, Context context) {
    IdentityHashMap<Method, FittedImputer> fits = new IdentityHashMap<>();
    Map<String, FittedImputer> others = new TreeMap<>();
    byColumn.forEach(
        (column, method) -> {
          if (training.has(column)) {
            others.put(
                column,
                fits.computeIfAbsent(
                    method, key -> Draws.of(method).fit(training, context.scoped(method.name()))));
          }
        });
    return new Fitted(Draws.of(usual).fit(training, context), others);
  }

  @Override
  public FittedImputer restore(State state, Context context) {
    Map<String, FittedImputer> others = new TreeMap<>();
    for (State other : state.list("others", State.class)) {
      List<String> columns = other.list("columns", String.class);
      FittedImputer fit =
          Draws.of(Objects.requireNonNull(byColumn.get(columns.get(0))))
              .restore(other.get("fit", State.class), context);
      columns.forEach(column -> others.put(column, fit));
    }
    return new Fitted(Draws.of(usual).restore(state.get("usual", State.class), context), others);
  }

  private record Fitted(FittedImputer inner, Map<String, FittedImputer> others)
      implements ForwardingImputer {
    @Override
    public Optional<State> save(boolean draws, Context context) {
      List<State> states = new ArrayList<>();
      for (Map.Entry<String, FittedImputer> other : others.entrySet()) {
        List<String> sharing =
            others.keySet().stream()
                .filter(column -> other.getValue().equals(others.get(column)))
                .toList();
        if (sharing.get(0).equals(other.getKey())) {
          Optional<State> fit = other.getValue().save(draws, context);
          if (fit.isEmpty()) {
            return fit;
          }
          states.add(State.of("columns", sharing).with("fit", fit.get()));
        }
      }
      return inner
          .save(draws, context)
          .map(state -> State.of("usual", state).with("others", states));
    }

    @Override
    public Fills apply(FillMode mode, Table table, Context context) {
      Fills fills = mode.apply(inner, table, context);
      IdentityHashMap<FittedImputer, Fills> guesses = new IdentityHashMap<>();
      for (Map.Entry<String, FittedImputer> other : others.entrySet()) {
        Column holes = table.column(other.getKey());
        if (holes.missingCount() == 0) {
          continue;
        }
        Fills own =
            mode == FillMode.DRAW
                ? other
                    .getValue()
                    .draw(replaced(fills.table(), holes), context.derive(holes.name()))
                : guesses.computeIfAbsent(other.getValue(), fit -> fit.fill(table, context));
        Fills rest = fills;
        fills = gather(table, name -> name.equals(holes.name()) ? own : rest);
      }
      return fills;
    }

    @Override
    public Map<String, Double> importances(String column) {
      return others.getOrDefault(column, inner).importances(column);
    }

    @Override
    public Map<String, Double> blend(String column) {
      return others.getOrDefault(column, inner).blend(column);
    }

    /** The usual method's would misstate the error of the other columns. */
    @Override
    public List<PutBack> putBacks() {
      return List.of();
    }
  }

  private static Table replaced(Table table, Column column) {
    return Table.of(
        table.columns().stream()
            .map(own -> own.name().equals(column.name()) ? column : own)
            .toList());
  }

  /** A table's fills, each column's from its own source; one with no source keeps its holes. */
  static Fills gather(Table table, Function<String, @Nullable Fills> sources) {
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < table.columnCount(); j++) {
      Column column = table.column(j);
      Fills source = sources.apply(column.name());
      if (source != null) {
        int from = source.table().indexOf(column.name());
        for (int row : column.missingRows()) {
          fills.copy(row, j, source, row, from);
        }
      }
    }
    return fills.build();
  }
}
