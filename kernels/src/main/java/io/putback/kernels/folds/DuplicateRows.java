package io.putback.kernels.folds;

import io.putback.api.Cells;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The rows of a table that are copies of one another, and so must be held out together: a held-out
 * cell whose copy stays in training is not a guess.
 *
 * <p>Copies agree in every cell that both know, identifiers aside, and in more than chance
 * explains: see {@link RecordLinkage}. Short rows of labels that are equal by chance are not
 * copies.
 */
public final class DuplicateRows {
  private final Table table;

  /** Each row's group, as its first row. */
  private final int[] first;

  /** The next row of each row's group, or 0 after the last. */
  private final int[] next;

  private DuplicateRows(Table table, int[] first) {
    this.table = table;
    this.first = first;
    next = new int[first.length];
    for (int row = first.length - 1; row > 0; row--) {
      if (first[row] != row) {
        next[row] = next[first[row]];
        next[first[row]] = row;
      }
    }
  }

  /** Finds the copies, in time close to linear in the rows. */
  public static DuplicateRows of(Table table) {
    return new DuplicateRows(table, new RecordLinkage(table).firstRows());
  }

  /** The first of a row's copies, which may be the row itself. */
  public int first(int row) {
    return first[row];
  }

  /** A row and its copies, ascending. */
  public int[] group(int row) {
    return IntStream.iterate(first[row], at -> at >= 0, at -> next[at] > 0 ? next[at] : -1)
        .toArray();
  }

  /** The first row of every group, ascending. */
  public int[] distinct() {
    return IntStream.range(0, first.length).filter(row -> first[row] == row).toArray();
  }

  /** The first of these rows from each group. */
  public int[] distinct(int[] rows) {
    BitSet seen = new BitSet();
    IntStream.Builder kept = IntStream.builder();
    for (int row : rows) {
      if (!seen.get(first[row])) {
        seen.set(first[row]);
        kept.add(row);
      }
    }
    return kept.build().toArray();
  }

  /** The rows that do not repeat the first of their group cell for cell, holes included. */
  public int[] withoutRepeats() {
    return IntStream.range(0, first.length)
        .filter(row -> first[row] == row || !Arrays.equals(table.row(row), table.row(first[row])))
        .toArray();
  }

  /**
   * About as many cells, chosen alike in all copies of a row: the first copy that knows a cell
   * decides for the others. A column keeps a known cell.
   */
  public Cells together(Cells chosen) {
    int[][] rows = new int[table.columnCount()][];
    int[] decider = new int[first.length];
    for (int j = 0; j < rows.length; j++) {
      int column = j;
      int[] known = chosen.count(j) == 0 ? new int[0] : table.column(j).knownRows();
      for (int i = known.length - 1; i >= 0; i--) {
        decider[first[known[i]]] = known[i];
      }
      rows[j] =
          Arrays.stream(known)
              .filter(row -> chosen.contains(decider[first[row]], column))
              .toArray();
      rows[j] = rows[j].length < known.length ? rows[j] : new int[0];
    }
    return Cells.of(rows);
  }
}
