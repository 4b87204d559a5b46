package io.putback.formats.spi;

import java.util.BitSet;

/** The rows of a column that change, and the column as it is afterwards. */
public record ColumnChanges(BitSet rows, StoredColumn after) {
  /** Every row of a column, as when it is first written. */
  public static ColumnChanges all(StoredColumn column) {
    BitSet rows = new BitSet();
    rows.set(0, column.size());
    return new ColumnChanges(rows, column);
  }
}
