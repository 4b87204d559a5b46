package io.putback.methods.auto;

import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.api.internal.Conformance;
import io.putback.kernels.folds.DuplicateRows;
import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Some rows of a table: those that a long table's fit learns from.
 *
 * @param rows ascending
 */
record Subset(Table whole, int[] rows) {
  /** Rows filled at a time, which bounds the memory of the members' fills. */
  private static final int PART = 50_000;

  /** At most {@code count} rows, at random. */
  static Subset sample(Table whole, int count, RandomGenerator random) {
    Table numbers =
        Table.of(
            Column.numeric("row", IntStream.range(0, whole.rowCount()).asDoubleStream().toArray()));
    return new Subset(
        whole,
        Arrays.stream(numbers.sample(count, random).column(0).values())
            .mapToInt(row -> (int) row)
            .toArray());
  }

  /** These rows, less those that repeat an earlier one: they would only seem to confirm it. */
  Subset withoutRepeats() {
    return within(DuplicateRows.of(table()).withoutRepeats());
  }

  /** The rows at these ascending places of this subset. */
  Subset within(int[] places) {
    return new Subset(whole, Arrays.stream(places).map(place -> rows[place]).toArray());
  }

  Table table() {
    return rows.length == whole.rowCount() ? whole : whole.rows(rows);
  }

  /** The fills of the whole table, from those of these rows and a way to fill the others. */
  Fills extend(Fills own, Function<Table, Fills> filler) {
    if (rows.length == whole.rowCount()) {
      return own;
    }
    Fills.Builder fills = Fills.of(whole);
    Conformance.carry(own, rows, whole, fills);
    int[] others =
        IntStream.range(0, whole.rowCount())
            .filter(row -> Arrays.binarySearch(rows, row) < 0)
            .toArray();
    for (int from = 0; from < others.length; from += PART) {
      int[] part = Arrays.copyOfRange(others, from, Math.min(others.length, from + PART));
      Conformance.carry(filler.apply(whole.rows(part)), part, whole, fills);
    }
    return fills.build();
  }
}
