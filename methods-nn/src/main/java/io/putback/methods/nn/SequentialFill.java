package io.putback.methods.nn;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Fills holes in random order, so that each fill is known to the later ones. The holes go in a few
 * batches, which keeps the searches fast, or one at a time.
 */
final class SequentialFill {
  private static final int COUNT = 16;

  private SequentialFill() {}

  /** Fills the wanted holes of a table that holds the fills of earlier rounds. */
  @FunctionalInterface
  interface Step {
    Fills fill(Table current, Cells wanted, Context context);
  }

  /** In batches; the holes of one row go in different ones as far as there are enough. */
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
    return inRounds(
        table,
        COUNT,
        round -> Cells.where(table, (row, j) -> rounds[j][row] == round && table.isMissing(row, j)),
        context,
        step);
  }

  static Fills oneByOne(Table table, Context context, Step step) {
    List<int[]> holes = new ArrayList<>();
    for (int j = 0; j < table.columnCount(); j++) {
      for (int row : table.column(j).missingRows()) {
        holes.add(new int[] {row, j});
      }
    }
    int[] order = IntStream.range(0, holes.size()).toArray();
    RowHoles.shuffle(order, context.derive("order").random());
    IntFunction<Cells> single =
        round -> {
          int[] hole = holes.get(order[round]);
          return Cells.where(table, (row, j) -> row == hole[0] && j == hole[1]);
        };
    return inRounds(table, order.length, single, context, step);
  }

  private static Fills inRounds(
      Table table, int count, IntFunction<Cells> rounds, Context context, Step step) {
    Fills.Builder all = Fills.of(table);
    Table current = table;
    for (int round = 0; round < count; round++) {
      context.checkCancelled();
      Cells wanted = rounds.apply(round);
      if (wanted.count() > 0) {
        Fills fills = step.fill(current, wanted, context.derive(round).silent());
        for (int j = 0; j < table.columnCount(); j++) {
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
