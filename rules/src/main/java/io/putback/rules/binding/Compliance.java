package io.putback.rules.binding;

import io.putback.api.Column;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * How a table's known rows stand to a rule.
 *
 * @param examples the first few rows that break it, counted from 0
 */
public record Compliance(int kept, int broken, List<Integer> examples) {
  /** For a rule that no row can break. */
  public static final Compliance UNTESTED = new Compliance(0, 0, List.of());

  private static final int MOST_EXAMPLES = 10;

  /** Applies a test, which reads the given places, to each row. */
  public static Compliance of(Table table, int[] places, Function<double[], Truth> test) {
    Column[] columns = new Column[places.length];
    for (int i = 0; i < places.length; i++) {
      columns[i] = table.column(places[i]);
    }
    double[] cells = new double[table.columnCount()];
    List<Integer> examples = new ArrayList<>();
    int kept = 0;
    int broken = 0;
    for (int row = 0, rows = table.rowCount(); row < rows; row++) {
      for (int i = 0; i < places.length; i++) {
        cells[places[i]] = columns[i].value(row);
      }
      Truth truth = test.apply(cells);
      kept += truth == Truth.TRUE ? 1 : 0;
      if (truth == Truth.FALSE && broken++ < MOST_EXAMPLES) {
        examples.add(row);
      }
    }
    return new Compliance(kept, broken, List.copyOf(examples));
  }

  /** The rows that can tell. */
  public int tested() {
    return kept + broken;
  }

  /**
   * Whether the broken rows are few enough to be mistakes: a twentieth, or one in ten rows or more.
   */
  public boolean isNearlyFull() {
    return broken <= Math.max(tested() >= 10 ? 1 : 0, tested() / 20);
  }
}
