package io.putback.methods.likelihood;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that the normal model needs of a table: for each pattern of holes, the count of its rows and
 * the sums and cross-products of their known slots. Sums of parts of a table can be merged.
 *
 * <p>A pattern keeps its cross-products as a square root: a few rows that have the same ones. A
 * pattern with few rows just keeps them, so that a table in which each row has its own pattern
 * costs no more than its rows.
 */
record PatternSums(int width, List<Sums> patterns) {
  /** A direction with less than this share of a slot's square is rounding error. */
  private static final double LEAST_PIVOT = 1e-12;

  private static final int BATCH = 256;

  /**
   * The sums of one pattern. Each of {@code roots} has 0 in the missing slots and one more slot at
   * the end for the constant, which is 1 in a real row.
   */
  record Sums(Holes holes, long count, double[][] roots) {}

  /** Takes the sums in one pass over the rows. */
  static PatternSums of(Table table, Coding coding, Context context) {
    int[][] groups = groups(table);
    List<List<Sums>> blocks =
        Blocks.map(
            groups.length,
            context,
            (from, to, own) ->
                Arrays.stream(groups, from, to).map(rows -> sum(table, coding, rows)).toList());
    return new PatternSums(
        coding.width(),
        blocks.stream()
            .flatMap(List::stream)
            .filter(sums -> sums.holes().known().length > 0)
            .toList());
  }

  /** The sums of both tables' rows, which must have been coded alike. */
  PatternSums merge(PatternSums other) {
    Map<BitSet, Sums> merged = new LinkedHashMap<>();
    for (List<Sums> part : List.of(patterns, other.patterns)) {
      for (Sums sums : part) {
        BitSet key = new BitSet();
        Arrays.stream(sums.holes().missing()).forEach(key::set);
        merged.merge(key, sums, this::join);
      }
    }
    return new PatternSums(width, List.copyOf(merged.values()));
  }

  /** The number of rows that know anything. */
  long rows() {
    return patterns.stream().mapToLong(Sums::count).sum();
  }

  /** The number of rows that know the least known slot. */
  long fewestKnown() {
    long[] counts = new long[width];
    for (Sums sums : patterns) {
      for (int slot : sums.holes().known()) {
        counts[slot] += sums.count();
      }
    }
    return Arrays.stream(counts).min().orElse(0);
  }

  private Sums join(Sums first, Sums second) {
    double[][] roots =
        Stream.concat(Arrays.stream(first.roots()), Arrays.stream(second.roots()))
            .toArray(double[][]::new);
    return new Sums(
        first.holes(),
        first.count() + second.count(),
        condense(first.holes(), width, roots.length, i -> roots[i]));
  }

  private static Sums sum(Table table, Coding coding, int[] rows) {
    int width = coding.width();
    double[] coded = new double[width];
    coding.encode(table, rows[0], coded);
    Holes holes = Holes.of(coded);
    double[] row = new double[width + 1];
    row[width] = 1;
    int[] columns =
        IntStream.range(0, table.columnCount()).filter(j -> !table.isMissing(rows[0], j)).toArray();
    int batch = Math.min(BATCH, rows.length);
    double[] cells = new double[columns.length * batch];
    IntFunction<double[]> source =
        i -> {
          int place = i % batch;
          if (place == 0) {
            gather(table, columns, rows, i, batch, cells);
          }
          for (int j = 0; j < columns.length; j++) {
            coding.encode(columns[j], cells[j * batch + place], row);
          }
          return row;
        };
    return new Sums(holes, rows.length, condense(holes, width, rows.length, source));
  }

  /** A pattern's rows lie far apart; fetched in a tight loop, their cache misses overlap. */
  private static void gather(
      Table table, int[] columns, int[] rows, int from, int batch, double[] cells) {
    int count = Math.min(batch, rows.length - from);
    for (int j = 0; j < columns.length; j++) {
      Column column = table.column(columns[j]);
      for (int i = 0; i < count; i++) {
        cells[j * batch + i] = column.value(rows[from + i]);
      }
    }
  }

  /** At most one row per known slot, and one more, with the cross-products of the given rows. */
  private static double[][] condense(
      Holes holes, int width, int count, IntFunction<double[]> rows) {
    int size = holes.known().length + 1;
    if (count <= size) {
      double[][] copies = new double[count][];
      Arrays.setAll(copies, i -> rows.apply(i).clone());
      return copies;
    }
    int[] slots = Arrays.copyOf(holes.known(), size);
    slots[size - 1] = width;
    double[][] products = new double[size][size];
    double[] known = new double[size];
    for (int i = 0; i < count; i++) {
      double[] row = rows.apply(i);
      for (int j = 0; j < size; j++) {
        known[j] = row[slots[j]];
      }
      Vectors.addSquare(products, 1, known, size);
    }
    return squareRoot(products, slots, width);
  }

  /** Peels one row off the cross-products per slot, the constant first; they may be singular. */
  private static double[][] squareRoot(double[][] products, int[] slots, int width) {
    double[] squares = new double[slots.length];
    Arrays.setAll(squares, i -> products[i][i]);
    List<double[]> roots = new ArrayList<>();
    for (int i = slots.length - 1; i >= 0; i--) {
      double pivot = products[i][i];
      if (pivot > LEAST_PIVOT * squares[i]) {
        double[] root = new double[width + 1];
        double length = Math.sqrt(pivot);
        for (int j = 0; j <= i; j++) {
          root[slots[j]] = products[i][j] / length;
        }
        roots.add(root);
        Vectors.addSquare(products, -1 / pivot, products[i], i);
      }
    }
    return roots.toArray(double[][]::new);
  }

  /** The rows of each pattern, found by splitting every group on one column after another. */
  private static int[][] groups(Table table) {
    int[] group = new int[table.rowCount()];
    int count = Math.min(1, group.length);
    for (Column column : table.columns()) {
      int[] halves = new int[2 * count];
      Arrays.fill(halves, -1);
      count = 0;
      for (int row = 0; row < group.length; row++) {
        int half = 2 * group[row] + (column.isMissing(row) ? 1 : 0);
        if (halves[half] < 0) {
          halves[half] = count++;
        }
        group[row] = halves[half];
      }
    }
    int[] sizes = new int[count];
    for (int index : group) {
      sizes[index]++;
    }
    int[][] groups = new int[count][];
    Arrays.setAll(groups, index -> new int[sizes[index]]);
    for (int row = group.length - 1; row >= 0; row--) {
      groups[group[row]][--sizes[group[row]]] = row;
    }
    return groups;
  }
}
