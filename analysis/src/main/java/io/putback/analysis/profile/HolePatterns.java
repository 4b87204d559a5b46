package io.putback.analysis.profile;

import io.putback.api.Cells;
import io.putback.api.Table;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The sets of columns that rows lack.
 *
 * @param count how many different sets there are, the empty one included
 * @param completeRows the rows that lack nothing
 * @param commonest at most 1,000 of the sets, commonest first
 */
public record HolePatterns(int count, int completeRows, List<Pattern> commonest) {
  private static final int LISTED = 1000;

  /**
   * One set.
   *
   * @param columns the names of the missing columns, in the table's order
   * @param rows how many rows lack these and no others
   */
  public record Pattern(List<String> columns, int rows) {}

  static HolePatterns of(Table table, Cells holes) {
    int[] holed = IntStream.range(0, table.columnCount()).filter(j -> holes.count(j) > 0).toArray();
    Map<BitSet, Integer> counts = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      BitSet missing = new BitSet();
      for (int j : holed) {
        if (holes.contains(row, j)) {
          missing.set(j);
        }
      }
      counts.merge(missing, 1, Integer::sum);
    }
    List<Pattern> commonest =
        counts.entrySet().stream()
            .sorted(
                Map.Entry.<BitSet, Integer>comparingByValue()
                    .reversed()
                    .thenComparingInt(entry -> entry.getKey().cardinality()))
            .limit(LISTED)
            .map(
                entry ->
                    new Pattern(
                        entry.getKey().stream().mapToObj(j -> table.column(j).name()).toList(),
                        entry.getValue()))
            .toList();
    return new HolePatterns(counts.size(), counts.getOrDefault(new BitSet(), 0), commonest);
  }
}
