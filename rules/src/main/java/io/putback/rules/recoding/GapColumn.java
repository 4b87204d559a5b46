package io.putback.rules.recoding;

import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.List;

/**
 * The distance between two ordered columns that lie close together, such as the days of a stay. No
 * method finds it to the day among dates that span years, so it gets the gap as a column.
 *
 * @param place where a row holds it, after the table's own columns
 */
public record GapColumn(int earlier, int later, int place, String name) implements Recoding {
  @Override
  public int[] places() {
    return new int[] {earlier, later};
  }

  @Override
  public boolean replaces() {
    return false;
  }

  @Override
  public List<String> names() {
    return List.of(name);
  }

  @Override
  public List<Column> encode(Table table) {
    double[] gaps = table.column(later).values();
    for (int row = 0; row < gaps.length; row++) {
      double gap = gaps[row] - table.value(row, earlier);
      gaps[row] = gap >= 0 && gap < Double.POSITIVE_INFINITY ? gap : Double.NaN;
    }
    return List.of(Column.numeric(name, gaps));
  }

  @Override
  public void decode(Fills fills, int row, int[] columns, RowDraft draft) {
    if (draft.blank[earlier] || draft.blank[later]) {
      draft.take(place, fills, row, columns[0]);
    } else {
      draft.open[place] = false;
    }
  }
}
