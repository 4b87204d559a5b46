package io.putback.rules.recoding;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers that are names, shown to the method as labels.
 *
 * @param codes those of the training table, ascending; another is shown as a hole
 */
public record CodeLabels(int place, String name, double[] codes) implements Recoding {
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
      int label = Arrays.binarySearch(codes, values[row] + 0.0);
      values[row] = label < 0 ? Double.NaN : label;
    }
    List<String> labels = Arrays.stream(codes).mapToObj(column::text).toList();
    return List.of(Column.of(name, ColumnType.CATEGORICAL, labels, values));
  }

  @Override
  public void decode(Fills fills, int row, int[] columns, RowDraft draft) {
    double label = fills.table().value(row, columns[0]);
    if (draft.open[place] && !Double.isNaN(label)) {
      draft.cells[place] = codes[(int) label];
      draft.options[place] = codes;
      draft.chances[place] = fills.probabilities(row, columns[0]);
      draft.doubts[place] = 1.01 - draft.chances[place][(int) label];
    }
  }
}
