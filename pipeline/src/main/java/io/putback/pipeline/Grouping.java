package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.Table;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    return new Fitted(training, context, fitted);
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

  private interface Filler {
    Fills apply(FittedImputer imputer, Table table, Context context);
  }

  private final class Fitted implements FittedImputer {
    private final Table training;
    private final Context fitting;
    private final List<Group> groups;
    private @Nullable FittedImputer overall;

    Fitted(Table training, Context fitting, List<Group> groups) {
      this.training = training;
      this.fitting = fitting;
      this.groups = groups;
    }

    @Override
    public Fills fill(Table table, Context context) {
      return apply(table, context, FittedImputer::fill);
    }

    @Override
    public Fills draw(Table table, Context context) {
      return apply(table, context, FittedImputer::draw);
    }

    /** The mean of the groups' blends, in which each counts by its rows. */
    @Override
    public Map<String, Double> blend(String column) {
      Map<String, Double> shares = new LinkedHashMap<>();
      for (Group group : groups) {
        group
            .imputer()
            .blend(column)
            .forEach((member, share) -> shares.merge(member, share * group.rows(), Double::sum));
      }
      double total = shares.values().stream().mapToDouble(Double::doubleValue).sum();
      shares.replaceAll((member, share) -> share / total);
      return shares;
    }

    /** Fitted on first need: most tables have no row that falls back. */
    private synchronized FittedImputer overall() {
      if (overall == null) {
        overall = method.fit(training, fitting);
      }
      return overall;
    }

    private Fills apply(Table table, Context context, Filler filler) {
      Map<String, int[]> members = groups(table.column(by));
      Fills.Builder fills = Fills.of(table);
      context.forEach(
          groups.size(),
          i -> {
            Group group = groups.get(i);
            int[] rows = members.getOrDefault(group.name(), new int[0]);
            Table part = table.select(group.columns()).rows(rows);
            carry(
                part,
                filler.apply(group.imputer(), part, inGroup(context, group.name())),
                rows,
                table,
                fills);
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
      Table part = left.rows(rows);
      carry(table, partial, IntStream.range(0, table.rowCount()).toArray(), table, all);
      carry(part, filler.apply(overall(), part, context), rows, table, all);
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

    /** Copies the fills of a part of the table, which has the given rows, to the whole. */
    private static void carry(Table part, Fills from, int[] rows, Table whole, Fills.Builder to) {
      for (int j = 0; j < part.columnCount(); j++) {
        int column = whole.indexOf(part.column(j).name());
        for (int row : part.column(j).missingRows()) {
          to.copy(rows[row], column, from, row, j);
        }
      }
    }
  }
}
