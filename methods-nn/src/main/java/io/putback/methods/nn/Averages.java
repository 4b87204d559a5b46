package io.putback.methods.nn;

import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.stream.IntStream;

/** Each column's mean or commonest label: the crude fill that other fills start from. */
final class Averages {
  private final double[] values;

  Averages(Table training) {
    values =
        training.columns().stream()
            .mapToDouble(column -> column.hasLabels() ? mode(column) : column.mean())
            .toArray();
  }

  static int mode(Column column) {
    double[] shares = column.shares();
    return IntStream.range(0, shares.length)
        .reduce(0, (best, label) -> shares[label] > shares[best] ? label : best);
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
