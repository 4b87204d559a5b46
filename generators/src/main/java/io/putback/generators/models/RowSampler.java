package io.putback.generators.models;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Draws a table row by row, in parallel blocks that each have a random stream of their own. */
final class RowSampler {
  static final Parameter<Integer> COUNT =
      Parameter.integer("rows", "the number of rows", 1, Integer.MAX_VALUE);
  static final Parameter<Integer> WIDTH =
      Parameter.integer("columns", "the number of columns", 1, Integer.MAX_VALUE);
  private static final int BLOCK = 4096;

  /** Writes every cell of one row. */
  @FunctionalInterface
  interface Model {
    void draw(int row, RandomGenerator random, double[] cells);
  }

  private RowSampler() {}

  /** The cells, by column. */
  static double[][] draw(int rows, int width, Context context, Model model) {
    checkRoom(rows, width);
    double[][] columns = new double[width][rows];
    Context blocks = context.derive("rows");
    context.forEach(
        (rows - 1) / BLOCK + 1,
        block -> {
          RandomGenerator random = blocks.derive(block).random();
          double[] cells = new double[width];
          int end = (int) Math.min(rows, (block + 1L) * BLOCK);
          for (int row = block * BLOCK; row < end; row++) {
            model.draw(row, random, cells);
            for (int column = 0; column < width; column++) {
              columns[column][row] = cells[column];
            }
          }
        });
    return columns;
  }

  /** Refuses a table that cannot fit in memory, before anything of its size is allocated. */
  static void checkRoom(int rows, int width) {
    double bytes = (double) width * (Double.BYTES * (double) rows + 200);
    if (bytes > Runtime.getRuntime().maxMemory() || rows > Integer.MAX_VALUE - 8) {
      throw new OptionException(
          String.format(
              Locale.ROOT,
              "A table of %,d rows and %,d columns needs %,.1f GB, more than Java may use;"
                  + " ask for a smaller one, or raise -Xmx.",
              rows,
              width,
              bytes / 1e9));
    }
  }

  /** Numeric columns x1, x2 and so on. */
  static Table numeric(double[][] columns) {
    return table(columns, column -> List.of());
  }

  /**
   * Columns x1, x2 and so on, numeric where there are no labels. It empties {@code columns} as it
   * goes, so that a large table is never held twice.
   */
  static Table table(double[][] columns, IntFunction<List<String>> labels) {
    List<Column> made = new ArrayList<>();
    for (int column = 0; column < columns.length; column++) {
      made.add(column(name(column), labels.apply(column), columns[column]));
      columns[column] = new double[0];
    }
    return Table.of(made);
  }

  static Column column(String name, List<String> labels, double[] values) {
    return Column.of(
        name, labels.isEmpty() ? ColumnType.NUMERIC : ColumnType.CATEGORICAL, labels, values);
  }

  static String name(int column) {
    return "x" + (column + 1);
  }

  /** Labels in sorted order, so that a table keeps its first label when it is read from a file. */
  static List<String> labels(int count) {
    String numbered = "c%0" + Integer.toString(count).length() + "d";
    return IntStream.range(0, count)
        .mapToObj(
            label ->
                count <= 26
                    ? Character.toString('a' + label)
                    : String.format(Locale.ROOT, numbered, label + 1))
        .toList();
  }
}
