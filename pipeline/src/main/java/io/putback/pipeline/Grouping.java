package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Conformance;
import io.putback.api.internal.Deferred;
import io.putback.api.internal.FillMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The stage that fills each group of rows from that group alone (Solomon's segments).
 *
 * @param original the grouping column as the user knows it, since ordinals and dates arrive as
 *     plain numbers
 */
record Grouping(Method method, String by, Column original) implements Method {
  static final int LEAST_ROWS = 5;
  static final int LEAST_KNOWN_CELLS = 2;

  @Override
  public FittedImputer fit(Table training, Context context) {
    List<Map.Entry<String, int[]>> large =
        groups(training.column(by)).entrySet().stream()
            .filter(group -> group.getValue().length >= LEAST_ROWS)
            .toList();
    List<Group> fitted =
        context.map(
            large.size(),
            i -> {
              String name = large.get(i).getKey();
              Table rows = training.rows(large.get(i).getValue());
              List<String> columns =
                  rows.columns().stream()
                      .filter(
                          column ->
                              !column.name().equals(by) && column.knownCount() >= LEAST_KNOWN_CELLS)
                      .map(Column::name)
                      .toList();
              return new Group(
                  name,
                  rows.rowCount(),
                  columns,
                  method.fit(rows.select(columns), inGroup(context, name)));
            });
    long seed = context.seed();
    Supplier<List<PutBack>> putBacks =
        () ->
            GroupPutBacks.of(
                training,
                IntStream.range(0, fitted.size())
                    .mapToObj(
                        i ->
                            new GroupPutBacks.Part(
                                large.get(i).getValue(),
                                fitted.get(i).columns,
                                fitted.get(i).imputer.putBacks()))
                    .toList());
    return new Fitted(
        fitted,
        putBacks,
        Deferred.of(
            caller -> {
              Journal heard = new Journal(caller.silent().listener());
              FittedImputer overall =
                  method.fit(training, caller.withSeed(seed).withListener(heard));
              return new Overall(overall, FitMessages.of(heard));
            }));
  }

  @Override
  public FittedImputer restore(State state, Context context) {
    List<Group> groups = new ArrayList<>();
    for (State group : state.list("groups", State.class)) {
      String name = group.get("name", String.class);
      groups.add(
          new Group(
              name,
              group.get("size", Integer.class),
              group.list("columns", String.class),
              method.restore(group.get("fit", State.class), inGroup(context, name))));
    }
    Overall overall =
        new Overall(
            method.restore(state.get("overall", State.class), context),
            state.get("messages", FitMessages.class));
    return new Fitted(groups, List::of, Deferred.restored(Optional.of(overall)));
  }

  private Context inGroup(Context context, String name) {
    return context.derive(name).scoped(by + "=" + name);
  }

  /** The rows of each group, by its name. A row with a hole there is in none. */
  private SortedMap<String, int[]> groups(Column column) {
    Map<Double, IntStream.Builder> rows = new HashMap<>();
    for (int row : column.knownRows()) {
      rows.computeIfAbsent(column.value(row) + 0.0, key -> IntStream.builder()).add(row);
    }
    SortedMap<String, int[]> groups = new TreeMap<>();
    rows.forEach(
        (value, members) ->
            groups.put(
                (column.hasLabels() ? column : original).text(value), members.build().toArray()));
    return groups;
  }

  private record Group(String name, int rows, List<String> columns, FittedImputer imputer) {}

  /** The fit on all rows. It is made on first need: most tables have no row that falls back. */
  private record Overall(FittedImputer imputer, FitMessages messages) {}

  private final class Fitted implements FittedImputer {
    private final List<Group> groups;
    private final Supplier<List<PutBack>> putBacks;
    private final Deferred<Overall> overall;

    Fitted(List<Group> groups, Supplier<List<PutBack>> putBacks, Deferred<Overall> overall) {
      this.groups = groups;
      this.putBacks = putBacks;
      this.overall = overall;
    }

    @Override
    public List<PutBack> putBacks() {
      return putBacks.get();
    }

    @Override
    public Optional<State> save(boolean draws, Context context) {
      Overall all = overall.get(context);
      return all.imputer
          .save(draws, context)
          .map(
              ofAll -> {
                List<State> states =
                    context.map(groups.size(), i -> save(groups.get(i), draws, context));
                return State.of("groups", states)
                    .with("overall", ofAll)
                    .with("messages", all.messages)
                    .withRows(Math.max(ofAll.rows(), states.stream().mapToInt(State::rows).sum()));
              });
    }

    private State save(Group group, boolean draws, Context context) {
      return State.of("name", group.name)
          .with("size", group.rows)
          .with("columns", group.columns)
          .with("fit", group.imputer.save(draws, context).orElseThrow());
    }

    @Override
    public Fills fill(Table table, Context context) {
      return apply(FillMode.GUESS, table, context);
    }

    @Override
    public Fills draw(Table table, Context context) {
      return apply(FillMode.DRAW, table, context);
    }

    @Override
    public Map<String, Double> blend(String column) {
      return pooled(imputer -> imputer.blend(column));
    }

    @Override
    public Map<String, Double> importances(String column) {
      return pooled(imputer -> imputer.importances(column));
    }

    /** The mean of the groups' shares, in which each counts by its rows. */
    private Map<String, Double> pooled(Function<FittedImputer, Map<String, Double>> ofGroup) {
      Map<String, Double> shares = new LinkedHashMap<>();
      for (Group group : groups) {
        ofGroup
            .apply(group.imputer())
            .forEach((name, share) -> shares.merge(name, share * group.rows(), Double::sum));
      }
      double total = shares.values().stream().mapToDouble(Double::doubleValue).sum();
      shares.replaceAll((name, share) -> total > 0 ? share / total : 0);
      return shares;
    }

    private FittedImputer overall(Context context) {
      Overall all = overall.get(context);
      all.messages.tell(context.listener());
      return all.imputer;
    }

    private Fills apply(FillMode mode, Table table, Context context) {
      Map<String, int[]> members = groups(table.column(by));
      Fills.Builder fills = Fills.of(table);
      context.forEach(
          groups.size(),
          i -> {
            Group group = groups.get(i);
            int[] rows = members.getOrDefault(group.name(), new int[0]);
            Table part = table.select(group.columns()).rows(rows);
            Fills own = mode.apply(group.imputer(), part, inGroup(context, group.name()));
            Conformance.carry(own, rows, table, fills);
          });
      Fills partial = fills.build();
      Table left = partial.table();
      int[] rows =
          IntStream.range(0, table.rowCount())
              .filter(row -> left.columns().stream().anyMatch(column -> column.isMissing(row)))
              .toArray();
      if (rows.length == 0) {
        return partial;
      }
      warn(left.rows(rows), context);
      Fills.Builder all = Fills.of(table);
      Conformance.carry(partial, IntStream.range(0, table.rowCount()).toArray(), table, all);
      Conformance.carry(mode.apply(overall(context), left.rows(rows), context), rows, left, all);
      return all.build();
    }

    private void warn(Table fallen, Context context) {
      Set<String> names = groups(fallen.column(by)).keySet();
      if (!names.isEmpty()) {
        context.warn(
            "Some holes were filled from all rows, because their group of '"
                + by
                + "' is too small (under "
                + LEAST_ROWS
                + " rows, or under "
                + LEAST_KNOWN_CELLS
                + " known cells in the column): "
                + names.stream().limit(10).collect(Collectors.joining(", "))
                + (names.size() > 10 ? " and " + (names.size() - 10) + " more." : "."));
      }
      if (fallen.column(by).missingCount() > 0) {
        context.warn(
            "Rows with a hole in '"
                + by
                + "' belong to no group, so they were filled from all rows.");
      }
    }
  }
}
