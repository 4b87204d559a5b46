package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.Listener;
import io.putback.api.Table;
import java.util.List;

/**
 * Warns of fills that have next to nothing to rest on.
 *
 * @param singleValued the training table's columns whose known cells are all equal
 * @param rowsAlone whether a row's fills depend on that row alone
 */
record UninformedFills(List<String> singleValued, boolean rowsAlone) {
  private static final int MOST_NAMED = 5;

  static UninformedFills of(Table training, boolean rowsAlone) {
    return new UninformedFills(
        training.columns().stream()
            .filter(UninformedFills::isSingleValued)
            .map(Column::name)
            .toList(),
        rowsAlone);
  }

  private static boolean isSingleValued(Column column) {
    return column.min() == column.max();
  }

  /** {@code given} has the training table's usable columns, and {@code filled} is its result. */
  void warn(Table given, Table filled, Listener listener) {
    List<String> names =
        singleValued.stream()
            .filter(name -> filled.column(name).missingCount() < given.column(name).missingCount())
            .toList();
    if (!names.isEmpty()) {
      listener.warning(
          "Only one value is known in "
              + (names.size() > MOST_NAMED
                  ? names.size() + " columns, such as '" + names.get(0)
                  : "'" + String.join("', '", names))
              + "', so nothing shows whether the holes there differ from it, and no error can be stated.");
    }
    List<Column> informative =
        given.columns().stream().filter(column -> !singleValued.contains(column.name())).toList();
    if (rowsAlone && !informative.isEmpty() && hasEmptyRow(informative, filled)) {
      listener.warning(
          "Some rows have no known cell to go on, so their fills say only what is typical of each column.");
    }
  }

  private static boolean hasEmptyRow(List<Column> columns, Table filled) {
    for (int row : columns.get(0).missingRows()) {
      int holes = 1;
      while (holes < columns.size() && columns.get(holes).isMissing(row)) {
        holes++;
      }
      if (holes == columns.size()
          && columns.stream().anyMatch(column -> !filled.column(column.name()).isMissing(row))) {
        return true;
      }
    }
    return false;
  }
}
