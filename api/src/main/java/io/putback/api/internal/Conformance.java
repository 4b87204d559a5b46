package io.putback.api.internal;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Matches a table to fill with the columns of a training table, and a part with its whole. */
public final class Conformance {
  private Conformance() {}

  /**
   * The table's column of that name, with the wanted type, and the wanted labels ahead of any new
   * ones; the very same object if it is so already.
   *
   * @throws DataException if the table lacks it, or holds another kind of value there
   */
  public static Column column(Table table, Column wanted) {
    if (!table.has(wanted.name())) {
      throw new DataException(
          "The table to fill has no column '"
              + wanted.name()
              + "', which the training table has; add it, or ignore it in training.");
    }
    Column column = table.column(wanted.name());
    if (column.type() == wanted.type() && column.labels().equals(wanted.labels())) {
      return column;
    }
    if (column.knownCount() > 0
        && (column.hasLabels() != wanted.hasLabels() || column.type() == ColumnType.IGNORED)) {
      throw new DataException(
          "Column '"
              + column.name()
              + "' holds "
              + (wanted.hasLabels() ? "labels" : "numbers")
              + " in the training table but not in the table to fill; give it the same type in both.");
    }
    Map<String, Integer> labels = new LinkedHashMap<>();
    wanted.labels().forEach(label -> labels.put(label, labels.size()));
    double[] values = column.values();
    for (int row : wanted.hasLabels() ? column.knownRows() : new int[0]) {
      values[row] = labels.computeIfAbsent(column.label(row), label -> labels.size());
    }
    return Column.of(column.name(), wanted.type(), List.copyOf(labels.keySet()), values);
  }

  /** Copies the fills of a part, which has the given rows and some columns, into the whole. */
  public static void carry(Fills part, int[] rows, Table whole, Fills.Builder to) {
    for (int j = 0; j < part.table().columnCount(); j++) {
      int column = whole.indexOf(part.table().column(j).name());
      for (int i = 0; i < rows.length; i++) {
        if (whole.isMissing(rows[i], column)) {
          to.copy(rows[i], column, part, i, j);
        }
      }
    }
  }
}
