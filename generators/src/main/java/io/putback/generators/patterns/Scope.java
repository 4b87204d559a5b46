package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The columns in which a pattern may delete, and how many cells.
 *
 * @param table the table
 * @param columns the columns' positions, ascending
 * @param rate the share of their known cells to delete
 */
record Scope(Table table, int[] columns, double rate) {
  static final Parameter<Double> RATE =
      Parameter.number(
              "rate", "the share of the known cells to delete, in the columns that take part", 0, 1)
          .withDefault("0.1");
  static final Parameter<List<String>> ONLY =
      Parameter.list("columns", "only these columns take part");
  static final Parameter<List<String>> SPARE =
      Parameter.list("spare", "these columns take no part");

  /** The parameters of every pattern, followed by one pattern's own. */
  static List<Parameter<?>> parameters(Parameter<?>... own) {
    List<Parameter<?>> all = new ArrayList<>(List.of(RATE, ONLY, SPARE));
    Collections.addAll(all, own);
    return List.copyOf(all);
  }

  static Scope of(Table table, Settings settings) {
    int[] only = named(table, settings, ONLY);
    Scope scope =
        new Scope(
            table,
            only.length > 0 ? Arrays.stream(only).sorted().toArray() : usable(table),
            settings.get(RATE));
    return scope.without(
        settings.find(SPARE).orElse(List.of()).stream().mapToInt(table::indexOf).toArray());
  }

  /** The columns that have a value to delete or to depend on. */
  static int[] usable(Table table) {
    return IntStream.range(0, table.columnCount())
        .filter(column -> usable(table.column(column)))
        .toArray();
  }

  private static boolean usable(Column column) {
    return column.type() != ColumnType.IGNORED && column.knownCount() > 0;
  }

  /** The columns that a parameter lists, in its order; none if it is not given. */
  static int[] named(Table table, Settings settings, Parameter<List<String>> parameter) {
    List<String> names = settings.find(parameter).orElse(List.of());
    for (String name : names) {
      if (!usable(table.column(name))) {
        throw new OptionException(
            "Column '"
                + name
                + "' is ignored or empty, so '"
                + parameter.name()
                + "' cannot name it.");
      }
    }
    return names.stream().mapToInt(table::indexOf).distinct().toArray();
  }

  Scope without(int[] spared) {
    BitSet out = set(spared);
    int[] rest = Arrays.stream(columns).filter(column -> !out.get(column)).toArray();
    if (rest.length == 0) {
      throw new OptionException(
          "No column is left to delete from: each is spared, ignored or empty.");
    }
    return new Scope(table, rest, rate);
  }

  long known() {
    return Arrays.stream(columns).mapToLong(column -> table.column(column).knownCount()).sum();
  }

  /** The number of cells to delete. */
  long count() {
    return Math.round(rate * known());
  }

  /** The most cells that can go if every column is to keep one. */
  long room() {
    return known() - columns.length;
  }

  /** Refuses the rate if it asks for more than {@code room} cells. */
  void require(long room, String reason, String remedy) {
    if (count() > room) {
      double highest = Math.floor(1000.0 * Math.max(room, 0) / known()) / 1000;
      throw impossible(reason + ", which allows at most " + highest, remedy);
    }
  }

  void requireRoom() {
    require(room(), "every column must keep a known cell", "lower the rate");
  }

  OptionException impossible(String reason, String remedy) {
    return new OptionException(
        "A rate of " + rate + " is impossible here: " + reason + "; " + remedy + ".");
  }

  /** {@code count} cells shared among the columns, in proportion to what each can lose. */
  int[] quotas(long count) {
    int[] quotas = new int[columns.length];
    long room = room();
    long left = count;
    for (int i = 0; i < columns.length && room > 0; i++) {
      int own = table.column(columns[i]).knownCount() - 1;
      quotas[i] = (int) Math.round((double) left * own / room);
      left -= quotas[i];
      room -= own;
    }
    return quotas;
  }

  /** The cells at the rows that {@code rows} gives for each index into {@link #columns}. */
  Cells cells(Context context, IntFunction<int[]> rows) {
    int[][] chosen = new int[table.columnCount()][0];
    context.forEach(columns.length, i -> chosen[columns[i]] = rows.apply(i));
    return Cells.of(chosen);
  }

  static BitSet set(int[] members) {
    BitSet set = new BitSet();
    Arrays.stream(members).forEach(set::set);
    return set;
  }

  /** A shuffled copy. */
  static int[] shuffled(int[] values, RandomGenerator random) {
    int[] order = values.clone();
    for (int i = order.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int held = order[i];
      order[i] = order[other];
      order[other] = held;
    }
    return order;
  }
}
