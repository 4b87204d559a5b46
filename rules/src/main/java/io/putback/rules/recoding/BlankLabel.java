package io.putback.rules.recoding;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.List;

/** A tick box or a column of flags, whose blank is an answer too and so helps to fill the rest. */
public record BlankLabel(int place, String name) implements Recoding {
  @Override
  public int[] places() {
    return new int[] {place};
  }

  @Override
  public List<String> names() {
    return List.of(name);
  }

  @Override
  public List<Column> encode(Table table) {
    Column column = table.column(place);
    double[] values = column.values();
    for (int row = 0; row < values.length; row++) {
      values[row] = column.isMissing(row) ? 0 : column.hasLabels() ? values[row] + 1 : 1;
    }
    List<String> labels = new ArrayList<>(column.hasLabels() ? column.labels() : List.of("set"));
    String blank = "(blank)";
    while (labels.contains(blank)) {
      blank = "(" + blank + ")";
    }
    labels.add(0, blank);
    return List.of(Column.of(name, ColumnType.CATEGORICAL, labels, values));
  }

  @Override
  public void decode(Fills fills, int row, int[] columns, RowDraft draft) {}
}
