package io.putback.methods.likelihood;

import io.putback.api.Context;
import java.util.List;

/** Work on many items, cut into blocks that do not depend on the number of threads. */
final class Blocks {
  private static final int LEAST_SIZE = 256;
  private static final int MOST_BLOCKS = 64;

  private Blocks() {}

  /** The work on items {@code from} to {@code to - 1}, with a context of the block's own. */
  @FunctionalInterface
  interface Work<T> {
    T on(int from, int to, Context context);
  }

  /** Like {@link Work}, with no result. */
  @FunctionalInterface
  interface Action {
    void on(int from, int to, Context context);
  }

  /** The result of each block, in order; there is always at least one. */
  static <T> List<T> map(int items, Context context, Work<T> work) {
    int count = Math.max(1, Math.min(MOST_BLOCKS, items / LEAST_SIZE));
    return context.map(
        count,
        block ->
            work.on(
                (int) ((long) items * block / count),
                (int) ((long) items * (block + 1) / count),
                context.derive(block)));
  }

  static void forEach(int items, Context context, Action action) {
    map(
        items,
        context,
        (from, to, own) -> {
          action.on(from, to, own);
          return to;
        });
  }
}
