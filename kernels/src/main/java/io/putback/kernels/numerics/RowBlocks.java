package io.putback.kernels.numerics;

import io.putback.api.Context;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Parallel passes over rows or other items. The blocks do not depend on the number of threads, so
 * neither do sums nor random streams. A change of their sizes changes every draw.
 */
public final class RowBlocks {
  private static final int FEWEST_ITEMS = 256;
  private static final int MOST_BLOCKS = 64;
  private static final int CACHED_ROWS = 512;
  private static final int SUMMED_ROWS = 1024;
  private static final int SLOW_ROWS = 16;

  private RowBlocks() {}

  /** The work on items {@code from} to {@code to - 1}, with a context of the block's own. */
  @FunctionalInterface
  public interface Work<T> {
    T on(int from, int to, Context context);
  }

  /** Like {@link Work}, with no result. */
  @FunctionalInterface
  public interface Action {
    void on(int from, int to, Context context);
  }

  /** Adds the rows from {@code from} up to {@code to} into some sums. */
  @FunctionalInterface
  public interface Adder {
    void add(int from, int to, double[][] sums);
  }

  /** The results of a few equal blocks, in order; there is always at least one. */
  public static <T> List<T> map(int items, Context context, Work<T> work) {
    int count = Math.max(1, Math.min(MOST_BLOCKS, items / FEWEST_ITEMS));
    return context.map(
        count,
        block ->
            work.on(
                (int) ((long) items * block / count),
                (int) ((long) items * (block + 1) / count),
                context.derive(block)));
  }

  /** Runs an action on the blocks of {@link #map}. */
  public static void forEach(int items, Context context, Action action) {
    map(
        items,
        context,
        (from, to, own) -> {
          action.on(from, to, own);
          return to;
        });
  }

  /** Runs a task on blocks of the listed rows that fit the cache, each with its own context. */
  public static void forEach(int[] rows, Context context, BiConsumer<int[], Context> task) {
    context.forEach(
        (rows.length + CACHED_ROWS - 1) / CACHED_ROWS,
        block ->
            task.accept(
                Arrays.copyOfRange(
                    rows, block * CACHED_ROWS, Math.min(rows.length, (block + 1) * CACHED_ROWS)),
                context.derive(block)));
  }

  /** Runs a task for each row. */
  public static void forEachRow(int rows, Context context, IntConsumer task) {
    int size = Math.max(SLOW_ROWS, rows / 256);
    context.forEach(
        (rows + size - 1) / size,
        block -> {
          for (int row = block * size; row < Math.min(rows, (block + 1) * size); row++) {
            task.accept(row);
          }
        });
  }

  /** Sums of the given shape over all rows. */
  public static double[][] sum(int rows, int height, int width, Context context, Adder adder) {
    return sum(rows, SUMMED_ROWS, height, width, context, adder);
  }

  /** The same, in blocks of {@code size} items. */
  public static double[][] sum(
      int items, int size, int height, int width, Context context, Adder adder) {
    IntFunction<double[][]> part =
        block -> {
          double[][] sums = new double[height][width];
          adder.add(block * size, Math.min(items, (block + 1) * size), sums);
          return sums;
        };
    if (items <= size) {
      return part.apply(0);
    }
    List<double[][]> parts = context.map((items + size - 1) / size, part);
    double[][] total = parts.get(0);
    for (double[][] sums : parts.subList(1, parts.size())) {
      for (int i = 0; i < height; i++) {
        Vectors.add(total[i], 1, sums[i]);
      }
    }
    return total;
  }
}
