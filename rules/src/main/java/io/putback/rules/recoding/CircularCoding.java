package io.putback.rules.recoding;

import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers that wrap, such as degrees or times of day. If they leave a quarter of the circle empty,
 * it is cut open there and they are plain numbers. Otherwise the method sees the cosine and the
 * sine, and a fill is the direction of their fills.
 *
 * @param start where fills begin: 0, or minus half a turn if known cells are negative
 * @param cut the middle of the empty arc; NaN if there is none
 */
public record CircularCoding(int place, List<String> names, double period, double start, double cut)
    implements Recoding {
  private static final int ARCS = 72;

  /** The {@code start} and the {@code cut} for a column. */
  public static double[] learn(Column column) {
    double period = column.period();
    boolean[] used = new boolean[ARCS];
    double start = 0;
    for (double value : column.knownValues()) {
      used[(int) (ARCS * wrapped(value, 0, period) / period) % ARCS] = true;
      start = value < 0 ? -period / 2 : start;
    }
    int longest = 0;
    double cut = Double.NaN;
    for (int arc = 0, run = 0; arc < 2 * ARCS; arc++) {
      run = used[arc % ARCS] ? 0 : run + 1;
      if (run > longest && run >= ARCS / 4) {
        longest = run;
        cut = (arc + 1 - run / 2.0) * period / ARCS;
      }
    }
    return new double[] {start, wrapped(cut, start, period)};
  }

  /** The same point of the circle, from {@code from} up to a turn later. */
  public static double wrapped(double value, double from, double period) {
    double turned = value - period * Math.floor((value - from) / period);
    return turned >= from + period ? from : turned;
  }

  @Override
  public int[] places() {
    return new int[] {place};
  }

  @Override
  public List<Column> encode(Table table) {
    double[] values = table.column(place).values();
    if (!Double.isNaN(cut)) {
      Arrays.setAll(values, row -> wrapped(values[row], cut, period));
      return List.of(Column.numeric(names.get(0), values));
    }
    double[] sines = new double[values.length];
    for (int row = 0; row < values.length; row++) {
      double radians = 2 * Math.PI * values[row] / period;
      sines[row] = StrictMath.sin(radians);
      values[row] = StrictMath.cos(radians);
    }
    return List.of(Column.numeric(names.get(0), values), Column.numeric(names.get(1), sines));
  }

  @Override
  public void decode(Fills fills, int row, int[] columns, RowDraft draft) {
    if (!draft.open[place]) {
      return;
    }
    double value = fills.table().value(row, columns[0]);
    draft.doubts[place] = fills.doubt(row, columns[0]);
    if (Double.isNaN(cut)) {
      double sine = fills.table().value(row, columns[1]);
      // A short mean vector is a vague direction.
      draft.doubts[place] = Math.sqrt(Math.max(0.01, 1 - StrictMath.hypot(value, sine)));
      value = StrictMath.atan2(sine, value) * period / (2 * Math.PI);
    }
    draft.cells[place] = wrapped(value, start, period);
  }
}
