package io.putback.evaluation;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Chooses the cells that one run of an assessment deletes. */
record Deleter(Table table, Set<Integer> columns, double share) {
  /** Rows searched for one that can take on a rare pattern. */
  private static final int LEAST_SEARCH = 5000;

  /**
   * The same share of each column's known cells in every group of rows. A column keeps its last
   * cell.
   */
  Cells within(Collection<int[]> groups, RandomGenerator random) {
    int[][] deleted = new int[table.columnCount()][0];
    for (int j : columns) {
      Column column = table.column(j);
      // The remainder carries over, so that many small groups still lose the right share in all.
      double owed = random.nextDouble();
      List<Integer> chosen = new ArrayList<>();
      for (int[] rows : groups) {
        List<Integer> known =
            shuffled(Arrays.stream(rows).filter(row -> !column.isMissing(row)), random);
        owed += share * known.size();
        int count = Math.min((int) owed, known.size());
        chosen.addAll(known.subList(0, count));
        owed -= count;
      }
      deleted[j] =
          chosen.stream().limit(column.knownCount() - 1L).mapToInt(Integer::intValue).toArray();
    }
    return Cells.of(deleted);
  }

  /** Solomon's figure 4.4, for every pattern that lacks an assessed column. */
  Cells acrossPatterns(RandomGenerator random) {
    List<BitSet> holes =
        IntStream.range(0, table.rowCount()).mapToObj(row -> pattern(table, row)).toList();
    Map<BitSet, Integer> sizes = new LinkedHashMap<>();
    holes.forEach(pattern -> sizes.merge(pattern, 1, Integer::sum));
    Deque<Integer> free = new ArrayDeque<>(shuffled(IntStream.range(0, table.rowCount()), random));
    Map<Integer, BitSet> moved = new HashMap<>();
    sizes.forEach(
        (pattern, size) -> {
          int wanted = (int) (share * size + random.nextDouble());
          if (wanted > 0 && pattern.cardinality() < table.columnCount()) {
            take(free, wanted, row -> canJoin(holes.get(row), pattern))
                .forEach(row -> moved.put(row, pattern));
          }
        });
    BitSet none = new BitSet();
    return Cells.where(
        table, (row, j) -> moved.getOrDefault(row, none).get(j) && !table.isMissing(row, j));
  }

  /** Whether a row knows all that the pattern knows, and an assessed cell that it lacks. */
  private boolean canJoin(BitSet holes, BitSet pattern) {
    return holes.stream().allMatch(pattern::get)
        && pattern.stream().anyMatch(j -> !holes.get(j) && columns.contains(j));
  }

  /** Takes matching rows only if more than twice as many match, so that runs differ. */
  private static List<Integer> take(Deque<Integer> free, int wanted, IntPredicate matches) {
    List<Integer> found = new ArrayList<>();
    for (long left = Math.min(free.size(), Math.max(LEAST_SEARCH, 200L * wanted));
        left > 0 && found.size() <= 2 * wanted;
        left--) {
      int row = free.removeFirst();
      (matches.test(row) ? found : free).add(row);
    }
    int taken = found.size() > 2 * wanted ? wanted : 0;
    free.addAll(found.subList(taken, found.size()));
    return found.subList(0, taken);
  }

  static BitSet pattern(Table table, int row) {
    BitSet holes = new BitSet();
    IntStream.range(0, table.columnCount())
        .filter(j -> table.isMissing(row, j))
        .forEach(holes::set);
    return holes;
  }

  private static List<Integer> shuffled(IntStream rows, RandomGenerator random) {
    List<Integer> list = new ArrayList<>(rows.boxed().toList());
    Collections.shuffle(list, new java.util.Random(random.nextLong()));
    return list;
  }
}
