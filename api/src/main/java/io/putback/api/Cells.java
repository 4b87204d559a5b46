package io.putback.api;

import io.putback.api.internal.Holes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** An immutable set of positions in a table: its holes, say, or the cells to delete. */
public final class Cells {
  private final BitSet[] columns;

  private Cells(BitSet[] columns) {
    this.columns = columns;
  }

  /** Decides whether a cell belongs to a set. */
  @FunctionalInterface
  public interface Rule {
    boolean includes(int row, int column);
  }

  /**
   * The cells that a rule includes. It is asked once per cell, column by column, on this thread.
   */
  public static Cells where(Table table, Rule rule) {
    BitSet[] columns = new BitSet[table.columnCount()];
    int rows = table.rowCount();
    for (int column = 0; column < columns.length; column++) {
      columns[column] = new BitSet(rows);
      for (int row = 0; row < rows; row++) {
        if (rule.includes(row, column)) {
          columns[column].set(row);
        }
      }
    }
    return new Cells(columns);
  }

  /** The cells at the given rows of each column. */
  public static Cells of(int[]... rowsByColumn) {
    BitSet[] columns = new BitSet[rowsByColumn.length];
    for (int column = 0; column < columns.length; column++) {
      columns[column] = new BitSet();
      for (int row : rowsByColumn[column]) {
        columns[column].set(row);
      }
    }
    return new Cells(columns);
  }

  /** The holes of a table. */
  public static Cells holes(Table table) {
    BitSet[] columns = new BitSet[table.columnCount()];
    for (int j = 0; j < columns.length; j++) {
      Column column = table.column(j);
      long[] words = new long[column.missingCount() == 0 ? 0 : (column.size() - 1) / Long.SIZE + 1];
      for (int word = 0; word < words.length; word++) {
        words[word] = holes(column, word * Long.SIZE);
      }
      columns[j] = BitSet.valueOf(words);
    }
    return new Cells(columns);
  }

  private static long holes(Column column, int from) {
    long bits = 0;
    for (int i = 0, count = Math.min(Long.SIZE, column.size() - from); i < count; i++) {
      bits |= (long) Holes.count(column.value(from + i)) << i;
    }
    return bits;
  }

  /** A random share of each column's known cells, rounded up, but never its last one. */
  public static Cells sampleKnown(Table table, double share, RandomGenerator random) {
    int[][] rows = new int[table.columnCount()][];
    for (int column = 0; column < rows.length; column++) {
      int[] known = table.column(column).knownRows();
      int count = Math.min((int) Math.ceil(share * known.length - 1e-9), known.length - 1);
      rows[column] = choose(known, Math.max(count, 0), random);
    }
    return of(rows);
  }

  /** Shuffles {@code candidates} far enough to return {@code count} of them, sorted. */
  static int[] choose(int[] candidates, int count, RandomGenerator random) {
    for (int i = 0; i < count; i++) {
      int other = i + random.nextInt(candidates.length - i);
      int held = candidates[i];
      candidates[i] = candidates[other];
      candidates[other] = held;
    }
    int[] chosen = Arrays.copyOf(candidates, count);
    Arrays.sort(chosen);
    return chosen;
  }

  /** Whether a cell is in the set. */
  public boolean contains(int row, int column) {
    return columns[column].get(row);
  }

  /** The rows included in one column, ascending. */
  public int[] rows(int column) {
    return columns[column].stream().toArray();
  }

  /** The number of cells in one column. */
  public int count(int column) {
    return columns[column].cardinality();
  }

  /** The number of cells in all. */
  public long count() {
    return Arrays.stream(columns).mapToLong(BitSet::cardinality).sum();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cells that && Arrays.equals(columns, that.columns);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(columns);
  }
}
