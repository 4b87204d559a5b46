package io.putback.methods.auto;

import io.putback.api.Context;
import io.putback.api.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** A table's {@link LinkedColumn linked columns}, by their places. Most tables have none. */
record Linkage(Map<Integer, LinkedColumn> columns) {
  static final Linkage NONE = new Linkage(Map.of());

  /** The search for keys costs the square of the columns. */
  private static final int MOST_COLUMNS = 200;

  /** Looks for keys of the wanted columns. */
  static Linkage learn(Table training, IntPredicate wanted, Context context) {
    int width = training.columnCount();
    if (width > MOST_COLUMNS) {
      return NONE;
    }
    List<ValueIndex> indexes = context.map(width, j -> new ValueIndex(training.column(j).values()));
    LinkKeys search = new LinkKeys(indexes);
    List<Optional<LinkedColumn>> found =
        context.map(
            width,
            j -> {
              int[] keys =
                  wanted.test(j) && !training.column(j).hasLabels() ? search.of(j) : new int[0];
              return keys.length == 0
                  ? Optional.empty()
                  : Optional.of(
                      LinkedColumn.learn(training, indexes, j, keys, context.derive(j).random()));
            });
    Map<Integer, LinkedColumn> columns = new TreeMap<>();
    for (int j = 0; j < width; j++) {
      if (found.get(j).isPresent()) {
        columns.put(j, found.get(j).get());
      }
    }
    return new Linkage(columns);
  }

  /** A guess of a hole, moved a share of the way to what its linked rows say. */
  WeightedMean improve(WeightedMean guess, Table table, int row, int column, double share) {
    LinkedColumn linked = share > 0 ? columns.get(column) : null;
    return linked == null ? guess : guess.toward(linked.improve(guess, table, row), share);
  }
}
