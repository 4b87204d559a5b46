package io.putback.methods.nn;

import io.putback.api.Fills;
import io.putback.api.Table;

/** Each column's mean or commonest label: the crude fill that other fills start from. */
final class MeanFill {
  private final double[] values;

  MeanFill(Table training) {
    values =
        training.columns().stream()
            .mapToDouble(column -> column.hasLabels() ? column.mode() : column.mean())
            .toArray();
  }

  Table complete(Table table) {
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < values.length; j++) {
      for (int row : table.column(j).missingRows()) {
        fills.set(row, j, values[j]);
      }
    }
    return fills.build().table();
  }
}
