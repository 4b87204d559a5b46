package io.putback.methods.nn;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.neighbours.NeighbourSearch;
import io.putback.kernels.neighbours.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds, for each hole, the nearest donors that know its column and all that its row knows (Solomon
 * 2008, 3.2). A common missingness pattern gets a donor set of its own, which is far smaller than
 * the table. Rows with rare patterns share one search, since a set would cost more than it saves.
 */
final class DonorSets {
  private static final int COMMON = 100;

  private final DonorPool donors;
  private final double[] weights;
  private final Map<BitSet, List<Integer>> donorsByHoles;

  /** Receives a hole's donors, nearest first. Calls come from any thread. */
  @FunctionalInterface
  interface Receiver {
    void accept(int row, int column, int[] donors);
  }

  DonorSets(DonorPool donors, double[] weights) {
    this.donors = donors;
    this.weights = weights;
    donorsByHoles = byHoles(donors.table());
  }

  private static Map<BitSet, List<Integer>> byHoles(Table table) {
    Map<BitSet, List<Integer>> groups = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      BitSet holes = new BitSet();
      Arrays.stream(RowHoles.holes(table, row)).forEach(holes::set);
      groups.computeIfAbsent(holes, pattern -> new ArrayList<>()).add(row);
    }
    return groups;
  }

  /**
   * Answers every hole. One with no such donor gets the nearest by whatever columns are shared.
   *
   * @return the number of those
   */
  long find(Table table, int k, boolean ties, Context context, Receiver receiver) {
    List<Map.Entry<BitSet, List<Integer>>> patterns =
        byHoles(table).entrySet().stream().filter(pattern -> !pattern.getKey().isEmpty()).toList();
    donors.announce(
        patterns.stream().mapToLong(pattern -> pattern.getValue().size()).sum(), context);
    Search search = new Search(table, k, ties, context, receiver);
    var common = patterns.stream().filter(pattern -> pattern.getValue().size() >= COMMON).toList();
    context.forEach(
        "Finding donors",
        common.size(),
        i -> {
          int[] set = setFor(common.get(i).getKey());
          search.among(
              donors.geometry().search(donors.table().rows(set)),
              place -> set[place],
              common.get(i).getValue());
        });
    search.among(
        donors.search(),
        donor -> donor,
        patterns.stream()
            .map(Map.Entry::getValue)
            .filter(rows -> rows.size() < COMMON)
            .flatMap(List::stream)
            .toList());
    return search.relax();
  }

  /** The donors that have no hole in a weighted column that the pattern knows. */
  private int[] setFor(BitSet holes) {
    BitSet needed = new BitSet();
    IntStream.range(0, weights.length)
        .filter(j -> weights[j] > 0 && !holes.get(j))
        .forEach(needed::set);
    return donorsByHoles.entrySet().stream()
        .filter(group -> !group.getKey().intersects(needed) && !group.getKey().equals(holes))
        .flatMap(group -> group.getValue().stream())
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  /** One table's search, which remembers the holes that found nobody. */
  private final class Search {
    private final Table table;
    private final int k;
    private final boolean ties;
    private final Context context;
    private final Receiver receiver;
    private final int[][] unanswered;

    Search(Table table, int k, boolean ties, Context context, Receiver receiver) {
      this.table = table;
      this.k = k;
      this.ties = ties;
      this.context = context;
      this.receiver = receiver;
      unanswered = new int[table.rowCount()][];
      Arrays.setAll(unanswered, row -> RowHoles.holes(table, row));
    }

    void among(NeighbourSearch search, IntUnaryOperator donorAt, List<Integer> rows) {
      prepared(search)
          .forEach(
              rows.size(),
              i -> query(rows.get(i)).covering(),
              k,
              context,
              (i, lists) -> {
                int row = rows.get(i);
                int[] holes = unanswered[row];
                IntStream.Builder left = IntStream.builder();
                for (int hole = 0; hole < lists.length; hole++) {
                  if (lists[hole].size() == 0) {
                    left.add(holes[hole]);
                  } else {
                    receiver.accept(
                        row, holes[hole], Arrays.stream(lists[hole].rows()).map(donorAt).toArray());
                  }
                }
                unanswered[row] = left.build().toArray();
              });
    }

    long relax() {
      int[] rows =
          IntStream.range(0, unanswered.length).filter(row -> unanswered[row].length > 0).toArray();
      AtomicLong relaxed = new AtomicLong();
      prepared(donors.search())
          .forEach(
              rows.length,
              i -> query(rows[i]),
              k,
              context,
              (i, lists) -> {
                for (int hole = 0; hole < lists.length; hole++) {
                  relaxed.addAndGet(lists[hole].size() > 0 ? 1 : 0);
                  receiver.accept(rows[i], unanswered[rows[i]][hole], lists[hole].rows());
                }
              });
      return relaxed.get();
    }

    private Query query(int row) {
      return Query.knowing(donors.geometry().point(table, row), unanswered[row]);
    }

    private NeighbourSearch prepared(NeighbourSearch search) {
      return (ties ? search.withTies() : search).weighted(weights);
    }
  }
}
