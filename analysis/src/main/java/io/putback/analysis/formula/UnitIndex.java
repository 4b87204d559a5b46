package io.putback.analysis.formula;

import io.putback.api.Column;
import java.util.HashMap;
import java.util.Map;

/**
 * Units numbered in order of appearance. A row with a hole in its unit is a unit of its own.
 *
 * @param ofRow each row's unit
 * @param members each unit's rows, ascending
 */
public record UnitIndex(int[] ofRow, int[][] members) {
  public static UnitIndex of(Column column) {
    Map<Double, Integer> numbers = new HashMap<>();
    int[] ofRow = new int[column.size()];
    int count = 0;
    for (int row = 0; row < ofRow.length; row++) {
      Integer seen =
          column.isMissing(row) ? null : numbers.putIfAbsent(column.value(row) + 0.0, count);
      ofRow[row] = seen == null ? count++ : seen;
    }
    int[] sizes = new int[count];
    for (int unit : ofRow) {
      sizes[unit]++;
    }
    int[][] members = new int[count][];
    for (int row = ofRow.length - 1; row >= 0; row--) {
      int unit = ofRow[row];
      if (members[unit] == null) {
        members[unit] = new int[sizes[unit]];
      }
      members[unit][--sizes[unit]] = row;
    }
    return new UnitIndex(ofRow, members);
  }

  public int count() {
    return members.length;
  }
}
