package io.putback.methods.lowrank;

import io.putback.api.Context;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Parallel passes over rows, in blocks of a fixed size so that sums do not depend on the threads.
 */
final class RowBlocks {
  private static final int ROWS = 1024;
  private static final int SLOW_ROWS = 16;

  private RowBlocks() {}

  /** Adds the rows from {@code from} up to {@code to} into some sums. */
  interface Adder {
    void add(int from, int to, double[][] sums);
  }

  /** Sums of the given shape over all rows. */
  static double[][] sum(int rows, int height, int width, Context context, Adder adder) {
    double[][] total = new double[height][width];
    if (rows <= ROWS) {
      adder.add(0, rows, total);
      return total;
    }
    List<double[][]> parts =
        context.map(
            (rows + ROWS - 1) / ROWS,
            block -> {
              double[][] sums = new double[height][width];
              adder.add(block * ROWS, Math.min(rows, (block + 1) * ROWS), sums);
              return sums;
            });
    for (double[][] part : parts) {
      for (int i = 0; i < height; i++) {
        Vectors.addMultiple(total[i], 1, part[i]);
      }
    }
    return total;
  }

  /** Runs a task for each row. */
  static void forEach(int rows, Context context, IntConsumer task) {
    int size = Math.max(SLOW_ROWS, rows / 256);
    context.forEach(
        (rows + size - 1) / size,
        block -> {
          for (int row = block * size; row < Math.min(rows, (block + 1) * size); row++) {
            task.accept(row);
          }
        });
  }
}
