package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.Listener;
import io.putback.api.Table;
import java.util.Collection;
import java.util.List;

/**
 * What a model remembers of its training table, to tell where another table differs from it.
 *
 * @param watched the usable columns, less the time and the unit, which are new in new rows
 * @param empty the columns with no known cell
 */
record TrainingProfile(int rows, List<Extent> watched, List<String> names, List<String> empty) {
  /** The labels or the range of one column, and its count of holes. */
  record Extent(Column column, double least, double most, int holes) {
    static Extent of(Column column) {
      return new Extent(column.rows(), column.min(), column.max(), column.missingCount());
    }
  }

  static TrainingProfile of(Table training, Table usable, List<String> roles) {
    return new TrainingProfile(
        training.rowCount(),
        usable.names().stream()
            .filter(name -> !roles.contains(name))
            .map(name -> Extent.of(training.column(name)))
            .toList(),
        training.names(),
        training.columns().stream()
            .filter(column -> column.knownCount() == 0)
            .map(Column::name)
            .toList());
  }

  /** Warns of the columns whose holes stay, other than those that are {@code kept} on purpose. */
  void warnOfSkipped(Table table, Table usable, Collection<String> kept, Listener listener) {
    for (Column column : table.columns()) {
      String name = column.name();
      if (column.missingCount() == 0 || usable.has(name) || kept.contains(name)) {
        continue;
      }
      String reason;
      if (!names.contains(name)) {
        reason = "is not in the training table";
      } else if (empty.contains(name)) {
        reason = "has no known cell to learn from";
      } else {
        reason = "is ignored (identifiers and free text are never invented)";
      }
      listener.warning("Column '" + name + "' " + reason + ", so its holes stay as they are.");
    }
  }
}
