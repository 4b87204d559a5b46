package io.putback.evaluation;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names the segment of each row, for results by segment. */
final class Segments {
  private static final int MOST_NUMBERS = 12;
  private static final int MOST_PATTERNS = 12;

  private Segments() {}

  /** By a column's labels, its few numbers, or else its quartiles. */
  static IntFunction<String> byColumn(Column column) {
    double[] sorted = column.knownValues();
    Arrays.sort(sorted);
    boolean few = Arrays.stream(sorted).distinct().limit(MOST_NUMBERS + 1).count() <= MOST_NUMBERS;
    return row -> {
      if (column.isMissing(row) || column.hasLabels()) {
        return column.isMissing(row) ? "(missing)" : column.label(row);
      }
      double value = column.value(row);
      if (few) {
        return column.text(value);
      }
      int quarter =
          (int)
              IntStream.rangeClosed(1, 3)
                  .filter(q -> value > sorted[q * (sorted.length - 1) / 4])
                  .count();
      return "quarter "
          + (quarter + 1)
          + ", up to "
          + column.text(sorted[(quarter + 1) * (sorted.length - 1) / 4]);
    };
  }

  /**
   * By the holes that a row has after deletion, for the commonest patterns of the table as it was.
   */
  static IntFunction<String> byPattern(Table table, Cells deleted) {
    Map<BitSet, Long> sizes =
        IntStream.range(0, table.rowCount())
            .mapToObj(row -> Deleter.pattern(table, row))
            .collect(
                Collectors.groupingBy(
                    pattern -> pattern, LinkedHashMap::new, Collectors.counting()));
    Set<BitSet> common =
        sizes.entrySet().stream()
            .sorted(Map.Entry.<BitSet, Long>comparingByValue().reversed())
            .limit(MOST_PATTERNS)
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    Table after = table.without(deleted);
    return row -> {
      BitSet pattern = Deleter.pattern(after, row);
      return common.contains(pattern)
          ? pattern.stream()
              .mapToObj(j -> table.column(j).name())
              .collect(Collectors.joining(", ", "lacks ", ""))
          : "(rarer patterns)";
    };
  }
}
