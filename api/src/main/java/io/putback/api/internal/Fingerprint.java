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
      for (int row = 0; row < column.size(); row++) {
        hash = add(hash, column.value(row));
      }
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
