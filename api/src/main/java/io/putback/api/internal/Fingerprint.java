package io.putback.api.internal;

import io.putback.api.Column;
import io.putback.api.Table;

/** A 64-bit hash of cells, by which a model knows its training data without holding them. */
public final class Fingerprint {
  private Fingerprint() {}

  /** Of a table's cells, column by column. Saved models hold these, so the hash cannot change. */
  public static long of(Table table) {
    long hash = table.rowCount();
    for (Column column : table.columns()) {
      long sum = hash;
      for (int row = 0; row < column.size(); row++) {
        // A sum of terms that do not wait for each other is several times faster than a chain.
        sum += add((hash + row) * 0xD1B54A32D192ED03L, column.value(row));
      }
      hash = sum;
    }
    return hash;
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
    long mixed = (hash ^ Double.doubleToLongBits(cell)) + 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
    return mixed ^ (mixed >>> 32);
  }
}
