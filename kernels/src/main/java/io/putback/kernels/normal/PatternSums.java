package io.putback.kernels.normal;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.api.internal.Holes;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that the normal model needs of a table: for each pattern of holes, the count of its rows and
 * the sums and cross-products of their known slots. Sums of parts of a table can be merged.
 *
 * <p>A pattern keeps its cross-products as a square root: a few rows that have the same ones. A
 * pattern with few rows just keeps them, so that a table in which each row has its own pattern
 * costs no more than its rows.
 */
public record PatternSums(int width, List<Sums> patterns) {
  /** A direction with less than this share of a slot's square is rounding error. */
  private static final double LEAST_PIVOT = 1e-12;

  private static final int BATCH = 256;

  /**
   * The sums of one pattern. Each of {@code roots} has 0 in the missing slots and one more slot at
   * the end for the constant, which is 1 in a real row.
   */
  public record Sums(HolePattern holes, long count, double[][] roots) {}

  /** Takes the sums in one pass over the rows. */
  public static PatternSums of(Table table, Coding coding, Context context) {
    int[][] groups = groups(table);
    List<List<Sums>> blocks =
        RowBlocks.map(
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
  public PatternSums merge(PatternSums other) {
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
  public long rows() {
    return patterns.stream().mapToLong(Sums::count).sum();
  }

  /** The number of rows that know the least known slot. */
  public long fewestKnown() {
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
        condense(first.holes().known(), width, roots));
  }

  private static Sums sum(Table table, Coding coding, int[] rows) {
    int width = coding.width();
    double[] coded = new double[width];
    coding.encode(table, rows[0], coded);
    HolePattern holes = HolePattern.of(coded);
    int[] known = holes.known();
    if (rows.length <= known.length + 1) {
      double[][] copies = new double[rows.length][width + 1];
      for (int i = 0; i < rows.length; i++) {
        coding.encode(table, rows[i], copies[i]);
        holes.put(new double[holes.missing().length], copies[i]);
        copies[i][width] = 1;
      }
      return new Sums(holes, rows.length, copies);
    }
    double[][] series = new double[known.length + 1][Math.min(BATCH, rows.length)];
    Arrays.fill(series[known.length], 1);
    double[][] products = new double[series.length][series.length];
    for (int from = 0; from < rows.length; from += BATCH) {
      int count = Math.min(BATCH, rows.length - from);
      for (int j = 0, next = 0; j < table.columnCount(); j++) {
        if (!table.isMissing(rows[0], j) && coding.start(j) < coding.end(j)) {
          gather(table.column(j), rows, from, count, series[next]);
          if (table.column(j).hasLabels()) {
            encode(coding, j, count, series, next, coded);
          } else {
            standardise(series[next], count, coding.centre(coding.start(j)), coding.spread(j));
          }
          next += coding.end(j) - coding.start(j);
        }
      }
      addProducts(products, series, count);
    }
    return new Sums(holes, rows.length, squareRoot(products, known, width));
  }

  /** A pattern's rows lie far apart; fetched in a tight loop, their cache misses overlap. */
  private static void gather(Column column, int[] rows, int from, int count, double[] cells) {
    for (int i = 0; i < count; i++) {
      cells[i] = column.value(rows[from + i]);
    }
  }

  private static void standardise(double[] cells, int count, double centre, double spread) {
    for (int i = 0; i < count; i++) {
      cells[i] = (cells[i] - centre) / spread;
    }
  }

  /** Turns the cells in {@code series[first]} into a series for each of their column's slots. */
  private static void encode(
      Coding coding, int column, int count, double[][] series, int first, double[] scratch) {
    int start = coding.start(column);
    int slots = coding.end(column) - start;
    for (int i = 0; i < count; i++) {
      coding.encode(column, series[first][i], scratch);
      series[first][i] = scratch[start];
      for (int slot = 1; slot < slots; slot++) {
        series[first + slot][i] = scratch[start + slot];
      }
    }
  }

  private static void addProducts(double[][] products, double[][] series, int count) {
    for (int a = 0; a < series.length; a++) {
      for (int b = 0; b <= a; b++) {
        products[a][b] += Vectors.dot(series[a], series[b], count);
      }
    }
  }

  /** At most one row per known slot, and one more, with the cross-products of the given rows. */
  private static double[][] condense(int[] known, int width, double[][] rows) {
    if (rows.length <= known.length + 1) {
      return rows;
    }
    double[][] series = new double[known.length + 1][];
    for (int j = 0; j < series.length; j++) {
      int slot = j < known.length ? known[j] : width;
      series[j] = Arrays.stream(rows).mapToDouble(row -> row[slot]).toArray();
    }
    double[][] products = new double[series.length][series.length];
    addProducts(products, series, rows.length);
    return squareRoot(products, known, width);
  }

  /** Peels one row off the cross-products per slot, the constant first; they may be singular. */
  private static double[][] squareRoot(double[][] products, int[] known, int width) {
    int[] slots = Arrays.copyOf(known, known.length + 1);
    slots[known.length] = width;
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

  /** Gives each row's group one more bit, which tells whether a column has a hole there. */
  private static void split(int[] group, Column column) {
    for (int row = 0; row < group.length; row++) {
      group[row] = 2 * group[row] + Holes.count(column.value(row));
    }
  }

  /** Numbers the groups, which are below {@code bound}, as they first occur, and counts them. */
  private static int renumber(int[] group, int bound) {
    int[] numbers = new int[bound];
    int count = 0;
    for (int row = 0; row < group.length; row++) {
      if (numbers[group[row]] == 0) {
        numbers[group[row]] = ++count;
      }
      group[row] = numbers[group[row]] - 1;
    }
    return count;
  }

  /** The rows of each pattern, found by splitting every group on one column after another. */
  private static int[][] groups(Table table) {
    int[] group = new int[table.rowCount()];
    int bound = 1;
    for (Column column : table.columns()) {
      if (column.missingCount() > 0) {
        bound = 2 * (bound > group.length ? renumber(group, bound) : bound);
        split(group, column);
      }
    }
    int count = renumber(group, bound);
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
