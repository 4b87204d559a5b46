package io.putback.rules.discovery;

import io.putback.rules.binding.KeyedValues;
import io.putback.rules.language.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds a label or a code that fixes another column, as a postcode fixes its town. */
final class DependencySearch {
  private static final double SURPRISE = 10;

  private DependencySearch() {}

  static List<Rule.Dependency> in(
      List<SampledColumn> keys, List<SampledColumn> columns, int width) {
    List<Rule.Dependency> found = new ArrayList<>();
    int reach = SampledColumn.reach(width);
    double needed =
        SURPRISE + StrictMath.log(Math.max(1.0, (double) keys.size() * Math.min(width, 2 * reach)));
    for (SampledColumn key : keys) {
      double[] values =
          Arrays.stream(key.column().knownValues())
              .map(value -> value + 0.0)
              .distinct()
              .sorted()
              .toArray();
      int[] groups =
          Arrays.stream(key.values())
              .mapToInt(value -> Arrays.binarySearch(values, value + 0.0))
              .toArray();
      for (SampledColumn column : columns) {
        double distinct = column.facts().distinct();
        if (column.place() != key.place()
            && Math.abs(column.place() - key.place()) <= reach
            && distinct > 1
            && distinct <= values.length + 2 + groups.length / 30.0
            && seldomChanges(groups, values.length, column.values())
            && !(distinct == values.length
                && found.contains(new Rule.Dependency(column.name(), key.name())))
            && surprise(key, groups, values.length, column) > needed) {
          found.add(new Rule.Dependency(key.name(), column.name()));
        }
      }
    }
    return found;
  }

  /** A quick test that rules out nearly every pair within a few rows. */
  private static boolean seldomChanges(int[] groups, int count, double[] values) {
    double[] last = new double[count];
    Arrays.fill(last, Double.NaN);
    int repeats = 0;
    int changes = 0;
    for (int row = 0; row < groups.length; row++) {
      if (groups[row] >= 0 && !Double.isNaN(values[row])) {
        if (!Double.isNaN(last[groups[row]])) {
          repeats++;
          changes += last[groups[row]] == values[row] ? 0 : 1;
        }
        last[groups[row]] = values[row];
        if (changes > 6 + repeats / 12) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * How unlikely the agreeing rows are by chance; 0 if the others are more than scattered slips.
   */
  private static double surprise(SampledColumn key, int[] groups, int count, SampledColumn column) {
    KeyedValues fixed = new KeyedValues(0, 1, KeyedValues.learn(key.column(), column.column()));
    Map<Double, Integer> totals = new HashMap<>();
    Arrays.stream(column.column().knownValues())
        .forEach(value -> totals.merge(value + 0.0, 1, Integer::sum));
    double known = column.column().knownCount();
    int[] kept = new int[count];
    int[] broken = new int[count];
    double surprise = 0;
    for (int row = 0; row < groups.length; row++) {
      double value = column.values()[row];
      if (groups[row] >= 0 && !Double.isNaN(value)) {
        if (fixed.valueIn(new double[] {key.values()[row]}) != value) {
          broken[groups[row]]++;
          surprise -= StrictMath.log(known);
        } else if (kept[groups[row]]++ > 0) {
          surprise -= StrictMath.log(totals.getOrDefault(value + 0.0, 1) / known);
        }
      }
    }
    int slips = Arrays.stream(broken).sum();
    int repeats = Arrays.stream(kept).map(rows -> Math.max(0, rows - 1)).sum();
    int commonest = totals.values().stream().mapToInt(Integer::intValue).max().orElse(0);
    for (int group = 0; group < count; group++) {
      // Slips fall anywhere. Many in one key show that it has two values.
      if (broken[group] > 2 + 3.0 * slips * (kept[group] + broken[group]) / (repeats + 1.0)
          || broken[group] > 1 + kept[group] / 8) {
        return 0;
      }
    }
    return slips <= Math.max(1, repeats / 40) && slips <= (known - commonest) / 15 ? surprise : 0;
  }
}
