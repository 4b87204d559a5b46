package io.putback.api;

import io.putback.api.internal.ForwardingImputer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lets an imputer that knows only numbers fill labels, through a 0/1 column per label. */
record IndicatorImputer(FittedImputer inner) implements ForwardingImputer {
  static Table encode(Table table) {
    List<Column> columns = new ArrayList<>();
    Set<String> taken = new HashSet<>(table.names());
    for (Column column : table.columns()) {
      if (!column.hasLabels()) {
        columns.add(column);
      }
      for (int label = 0; label < column.labels().size(); label++) {
        double[] values = column.values();
        for (int row = 0; row < values.length; row++) {
          values[row] = column.isMissing(row) ? Double.NaN : values[row] == label ? 1 : 0;
        }
        StringBuilder name = new StringBuilder(column.name() + "=" + column.labels().get(label));
        while (!taken.add(name.toString())) {
          name.append('\'');
        }
        columns.add(new Column(name.toString(), ColumnType.NUMERIC, List.of(), values));
      }
    }
    return Table.of(columns);
  }

  @Override
  public Table before(Table table, Context context) {
    return encode(table);
  }

  /** The inner ones are of indicators. */
  @Override
  public List<PutBack> putBacks() {
    return List.of();
  }

  @Override
  public Fills after(Table table, Fills coded) {
    Fills.Builder fills = Fills.of(table);
    int first = 0;
    for (int j = 0; j < table.columnCount(); j++) {
      Column column = table.column(j);
      double[] weights = new double[column.labels().size()];
      for (int row : column.missingRows()) {
        if (column.hasLabels()) {
          for (int label = 0; label < weights.length; label++) {
            weights[label] = coded.table().value(row, first + label);
          }
          fills.setProbabilities(row, j, weights);
        } else {
          fills.set(row, j, coded.table().value(row, first));
          fills.setDoubt(row, j, coded.doubt(row, first));
        }
      }
      first += column.hasLabels() ? weights.length : 1;
    }
    return fills.build();
  }
}
