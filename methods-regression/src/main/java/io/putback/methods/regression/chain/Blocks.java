package io.putback.methods.regression.chain;

import io.putback.api.Context;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** Rows in blocks that fit the cache and do not depend on the number of threads. */
public final class Blocks {
  private static final int SIZE = 512;

  private Blocks() {}

  /** Runs a task on each block, in parallel, with a context of the block's own. */
  public static void forEach(int[] rows, Context context, BiConsumer<int[], Context> task) {
    context.forEach(
        (rows.length + SIZE - 1) / SIZE,
        block ->
            task.accept(
                Arrays.copyOfRange(rows, block * SIZE, Math.min(rows.length, (block + 1) * SIZE)),
                context.derive(block)));
  }
}
