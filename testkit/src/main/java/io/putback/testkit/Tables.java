package io.putback.testkit;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The small, seeded tables that the contracts run on. */
final class Tables {
  private static final double HOLE = Double.NaN;

  /** The awkward tables in which a method may find nothing to go on, and leave a hole. */
  static final Set<String> UNINFORMATIVE =
      Set.of(
          "only constant columns",
          "empty rows",
          "one column",
          "one column of labels",
          "only labels",
          "two rows",
          "hundreds of labels",
          "columns that are never known together");

  private Tables() {}

  /** Columns x1, x2 and so on that share one factor. */
  static Table numbers(int rows, int columns, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    double[][] cells = new double[rows][columns];
    for (double[] row : cells) {
      double factor = random.nextGaussian();
      Arrays.setAll(
          row, j -> 3 * j + (j % 2 == 0 ? factor : -factor) + 0.4 * random.nextGaussian());
    }
    return Table.ofRows(cells);
  }

  /** Three numeric columns, then "size" with three labels and "sign" with two. */
  static Table mixed(int rows, long seed) {
    Table numbers = numbers(rows, 5, seed);
    String[] sizes = new String[rows];
    String[] signs = new String[rows];
    for (int row = 0; row < rows; row++) {
      double size = numbers.value(row, 3) - 9;
      sizes[row] = size < -0.4 ? "small" : size < 0.4 ? "medium" : "large";
      signs[row] = numbers.value(row, 4) < 12 ? "minus" : "plus";
    }
    return numbers
        .select(List.of("x1", "x2", "x3"))
        .with(Column.categorical("size", sizes))
        .with(Column.categorical("sign", signs));
  }

  /** Holes in a seventh of the cells, in every column. */
  static Table punch(Table table) {
    return table.without(Cells.where(table, (row, column) -> (row + 3 * column) % 7 == 1));
  }

  /** The mixed table with holes, some rows having two. */
  static Table ordinary(int rows, long seed) {
    Table table = punch(mixed(rows, seed));
    return table.without(Cells.where(table, (row, column) -> row % 11 == 5 && column == row % 5));
  }

  /** Tables that break careless arithmetic, by what is odd about them. */
  static Map<String, Table> awkward() {
    Table mixed = mixed(20, 3);
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put(
        "a constant column",
        punch(
            mixed.with(derived("level", mixed, x -> 0.1)).with(labels("kind", 20, row -> "same"))));
    tables.put(
        "only constant columns",
        punch(Table.of(derived("zero", mixed, x -> 0), derived("one", mixed, x -> 1))));
    tables.put(
        "collinear columns",
        punch(
            mixed
                .with(derived("copy", mixed, x -> x))
                .with(derived("line", mixed, x -> 5 - 2 * x))));
    tables.put(
        "magnitudes from 1e-9 to 1e12",
        punch(
            mixed
                .with(derived("tiny", mixed, x -> 1e-9 * Math.sin(x)))
                .with(derived("huge", mixed, x -> 1e12 * Math.exp(x)))));
    tables.put(
        "duplicate rows", punch(mixed.rows(IntStream.range(0, 24).map(row -> row % 3).toArray())));
    tables.put(
        "empty rows", punch(mixed).without(Cells.where(mixed, (row, column) -> row % 9 == 0)));
    tables.put("one column", punch(mixed.select(List.of("x1"))));
    tables.put("one column of labels", punch(mixed.select(List.of("size"))));
    tables.put("only labels", punch(mixed.select(List.of("size", "sign"))));
    tables.put(
        "two rows",
        Table.of(
            Column.numeric("a", 1, HOLE),
            Column.numeric("b", 2, 3),
            Column.categorical("c", null, "u")));
    tables.put(
        "columns that are never known together",
        Table.of(
            Column.numeric("a", 1, 2, 4, HOLE, HOLE, HOLE),
            Column.numeric("b", HOLE, HOLE, HOLE, 3, 5, 6)));
    tables.put("more columns than rows", punch(numbers(6, 14, 4)));
    tables.put(
        "a listed label that no row has", punch(mixed.with(withUnusedLabel(mixed.column("sign")))));
    tables.put("hundreds of labels", manyLabels());
    return tables;
  }

  private static Table manyLabels() {
    Table table = numbers(210, 2, 5).with(labels("code", 210, row -> "c" + row % 205));
    return table.without(Cells.of(new int[] {3, 90}, new int[] {17}, new int[] {0, 17, 150}));
  }

  private static Column withUnusedLabel(Column column) {
    List<String> labels = Stream.concat(Stream.of("unused"), column.labels().stream()).toList();
    return Column.of(
        column.name(),
        column.type(),
        labels,
        Arrays.stream(column.values()).map(label -> label + 1).toArray());
  }

  private static Column derived(String name, Table table, DoubleUnaryOperator ofFirstColumn) {
    return Column.numeric(
        name, Arrays.stream(table.column(0).values()).map(ofFirstColumn).toArray());
  }

  static Column labels(String name, int rows, IntFunction<@Nullable String> label) {
    return Column.categorical(
        name, IntStream.range(0, rows).mapToObj(label).toArray(String[]::new));
  }
}
