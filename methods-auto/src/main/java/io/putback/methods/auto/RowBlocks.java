package io.putback.methods.auto;

import io.putback.api.Context;
import io.putback.api.Table;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A parallel loop over a table's rows. */
final class RowBlocks {
  private static final int ROWS = 512;

  private RowBlocks() {}

  static void forEach(Table table, Context context, IntConsumer task) {
    int rows = table.rowCount();
    context.forEach(
        (rows + ROWS - 1) / ROWS,
        block -> IntStream.range(block * ROWS, Math.min(rows, (block + 1) * ROWS)).forEach(task));
  }
}
