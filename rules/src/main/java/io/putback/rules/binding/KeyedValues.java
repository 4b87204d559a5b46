package io.putback.rules.binding;

import io.putback.api.Column;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * The value that each key gives a column, in {@code key fixes column}: the commonest among the
 * key's rows.
 *
 * @param pairs the keys, ascending, and then their values
 */
public record KeyedValues(int key, int column, double[] pairs) {
  /** The pairs in a table. */
  public static double[] learn(Column keys, Column values) {
    Map<Double, Map<Double, int[]>> counts = new HashMap<>();
    for (int row = 0; row < keys.size(); row++) {
      if (!keys.isMissing(row) && !values.isMissing(row)) {
        counts.computeIfAbsent(keys.value(row) + 0.0, key -> new TreeMap<>())
            .computeIfAbsent(values.value(row) + 0.0, value -> new int[1])[0]++;
      }
    }
    double[] pairs = new double[2 * counts.size()];
    int next = 0;
    for (Map.Entry<Double, Map<Double, int[]>> key : new TreeMap<>(counts).entrySet()) {
      pairs[next] = key.getKey();
      int most = 0;
      for (Map.Entry<Double, int[]> value : key.getValue().entrySet()) {
        if (value.getValue()[0] > most) {
          most = value.getValue()[0];
          pairs[counts.size() + next] = value.getKey();
        }
      }
      next++;
    }
    return pairs;
  }

  /** The value that the row's key gives; NaN if the key is missing or new. */
  public double valueIn(double[] row) {
    int found = Arrays.binarySearch(pairs, 0, pairs.length / 2, row[key] + 0.0);
    return found < 0 ? Double.NaN : pairs[pairs.length / 2 + found];
  }

  public Truth in(double[] row) {
    double value = valueIn(row);
    return Double.isNaN(value + row[column]) ? Truth.UNKNOWN : Truth.of(value == row[column]);
  }

  /** Which rows of a table have their key's value. */
  public Compliance check(Table table) {
    return Compliance.of(table, new int[] {key, column}, this::in);
  }
}
