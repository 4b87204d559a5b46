package io.putback.methods.nn;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Fills holes in random order, so that each fill is known to the later ones. Holes go in a few
 * rounds, not one at a time, which keeps the searches batched; those of one row go in different
 * rounds as far as there are enough.
 */
final class SequentialFill {
  private static final int COUNT = 16;

  private SequentialFill() {}

  /** Fills the wanted holes of a table that holds the fills of earlier rounds. */
  @FunctionalInterface
  interface Step {
    Fills fill(Table current, Cells wanted, Context context);
  }

  static Fills fill(Table table, Context context, Step step) {
    byte[][] rounds = new byte[table.columnCount()][table.rowCount()];
    RandomGenerator random = context.derive("order").random();
    int[] order = IntStream.range(0, COUNT).toArray();
    for (int row = 0; row < table.rowCount(); row++) {
      int[] holes = RowHoles.holes(table, row);
      RowHoles.shuffle(holes, random);
      RowHoles.shuffle(order, random);
      for (int i = 0; i < holes.length; i++) {
        rounds[holes[i]][row] = (byte) order[i % COUNT];
      }
    }
    Fills.Builder all = Fills.of(table);
    Table current = table;
    for (int round = 0; round < COUNT; round++) {
      int now = round;
      Cells wanted =
          Cells.where(table, (row, j) -> rounds[j][row] == now && table.isMissing(row, j));
      if (wanted.count() > 0) {
        Fills fills = step.fill(current, wanted, context.derive(round).silent());
        for (int j = 0; j < rounds.length; j++) {
          for (int row : wanted.rows(j)) {
            all.copy(row, j, fills, row, j);
          }
        }
        current = fills.table();
      }
    }
    return all.build();
  }
}
