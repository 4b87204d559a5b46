package io.putback.methods.nn;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Questions about the rows of a table. */
final class RowHoles {
  private RowHoles() {}

  static boolean isEmpty(Table table, int row) {
    for (Column column : table.columns()) {
      if (!column.isMissing(row)) {
        return false;
      }
    }
    return true;
  }

  /** The columns of a row's holes. */
  static int[] holes(Table table, int row) {
    return IntStream.range(0, table.columnCount()).filter(j -> table.isMissing(row, j)).toArray();
  }

  /** The rows that hold any of some cells. */
  static int[] touched(Table table, Cells cells) {
    BitSet rows = new BitSet();
    for (int j = 0; j < table.columnCount(); j++) {
      Arrays.stream(cells.rows(j)).forEach(rows::set);
    }
    return rows.stream().toArray();
  }

  static void shuffle(int[] values, RandomGenerator random) {
    for (int i = values.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int held = values[i];
      values[i] = values[other];
      values[other] = held;
    }
  }
}
