package io.putback.rules.recoding;

import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.List;

/** Columns that a method gets in place of some of the table's, or beside them. */
public interface Recoding {
  /** The places of the columns that these are made from. */
  int[] places();

  /** Whether the method sees those columns no more. */
  default boolean replaces() {
    return true;
  }

  /** The names of the method's columns. */
  List<String> names();

  List<Column> encode(Table table);

  /** Sets a row's holes from a row of the method's fills, whose columns are at {@code columns}. */
  void decode(Fills fills, int row, int[] columns, RowDraft draft);
}
