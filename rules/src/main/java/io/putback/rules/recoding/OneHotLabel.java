package io.putback.rules.recoding;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Indicators of which exactly one is set, or at most one, shown to the method as one label.
 *
 * @param ones for each column, the value that sets it; the other value is 1 less that
 * @param shares each indicator's share of the rows, and last that of rows with none, if allowed
 * @param rounded whether a best guess is 0 or 1, and not a chance
 */
public record OneHotLabel(int[] places, String name, int[] ones, double[] shares, boolean rounded)
    implements Recoding {
  @Override
  public List<String> names() {
    return List.of(name);
  }

  @Override
  public List<Column> encode(Table table) {
    double[] values = new double[table.rowCount()];
    for (int row = 0; row < values.length; row++) {
      int set = 0;
      int holes = 0;
      int label = places.length;
      for (int i = 0; i < places.length; i++) {
        double cell = table.value(row, places[i]);
        holes += Double.isNaN(cell) ? 1 : 0;
        if (cell == ones[i]) {
          set++;
          label = i;
        }
      }
      // A label that only the other cells' zeros give is left out, since the rarer labels are then
      // known as often as the common ones.
      values[row] = set == 1 || (set + holes == 0 && label < shares.length) ? label : Double.NaN;
    }
    List<String> labels =
        IntStream.range(0, shares.length)
            .mapToObj(i -> i < places.length ? table.column(places[i]).name() : name)
            .toList();
    return List.of(Column.of(name, ColumnType.CATEGORICAL, labels, values));
  }

  @Override
  public void decode(Fills fills, int row, int[] columns, RowDraft draft) {
    double[] stated = fills.probabilities(row, columns[0]);
    double[] weights = new double[shares.length];
    boolean taken = false;
    for (int i = 0; i < places.length; i++) {
      taken |= draft.cells[places[i]] == ones[i];
    }
    for (int i = 0; i < weights.length && !taken; i++) {
      boolean possible = i == places.length || draft.open[places[i]];
      weights[i] = possible ? stated[i] + 1e-9 * (shares[i] + 1e-3) : 0;
    }
    double sum = Arrays.stream(weights).sum();
    if (sum > 0 && sum < 1e-6 && Arrays.stream(weights).filter(weight -> weight > 0).count() > 1) {
      draft.force();
    }
    int chosen = sum > 0 ? draft.pick(weights) : -1;
    for (int i = 0; i < places.length; i++) {
      if (draft.open[places[i]]) {
        double chance = sum > 0 ? weights[i] / sum : 0;
        double set = rounded || draft.isDrawn() ? (i == chosen ? 1 : 0) : chance;
        draft.cells[places[i]] = ones[i] == 1 ? set : 1 - set;
        draft.chances[places[i]] =
            ones[i] == 1 ? new double[] {1 - chance, chance} : new double[] {chance, 1 - chance};
        draft.doubts[places[i]] = 1e-3 + Math.sqrt(Math.max(0, chance * (1 - chance)));
        draft.open[places[i]] = false;
      }
    }
  }
}
