package io.putback.api.internal;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;

/** A 64-bit hash of cells, by which a model knows its training data without holding them. */
public final class Fingerprint {
  private static final int BLOCK = 1 << 16;

  private Fingerprint() {}

  /** Of a table's cells, column by column. Saved models hold these, so the hash cannot change. */
  public static long of(Table table) {
    long hash = table.rowCount();
    for (Column column : table.columns()) {
      hash += sum(hash, column, 0, column.size());
    }
    return hash;
  }

  /** The same as {@link #of(Table)}, on the context's threads if the table is long. */
  public static long of(Table table, Context context) {
    int rows = table.rowCount();
    if (rows <= BLOCK) {
      return of(table);
    }
    long hash = rows;
    for (Column column : table.columns()) {
      long start = hash;
      for (long part :
          context.map(
              (rows - 1) / BLOCK + 1,
              block ->
                  sum(start, column, block * BLOCK, (int) Math.min(rows, (block + 1L) * BLOCK)))) {
        hash += part;
      }
    }
    return hash;
  }

  private static long sum(long hash, Column column, int from, int to) {
    long sum = 0;
    for (int row = from; row < to; row++) {
      // A sum of terms that do not wait for each other is several times faster than a chain.
      sum += add((hash + row) * 0xD1B54A32D192ED03L, column.value(row));
    }
    return sum;
  }

  /** Of one row. */
  public static long of(double[] cells) {
    long hash = cells.length;
    for (double cell : cells) {
      hash = add(hash, cell);
    }
    return hash;
  }

  private static long add(long hash, double cell) {
    long mixed =
        (hash ^ Double.doubleToRawLongBits(Holes.orElse(cell, Double.NaN))) + 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    return mixed ^ (mixed >>> 32);
  }
}
