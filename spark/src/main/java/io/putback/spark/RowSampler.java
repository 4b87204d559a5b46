package io.putback.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * A seeded sample that does not depend on how the rows are split. Each row gets a random key from
 * its content and from how many equal rows came before it, and the lowest keys are kept.
 *
 * <p>So that nothing rare is lost, it also keeps witnesses: in each column, the lowest-keyed row
 * with each label, with each of three numbers, with a negative number and with a hole. Most are in
 * the sample anyway.
 */
final class RowSampler {
  /** Three values show that a column is neither constant nor two-valued. */
  private static final int NUMBERS = 3;

  private final int size;
  private final List<InputColumn> columns;
  private final TreeMap<Long, @Nullable Object[]> lowest = new TreeMap<>();
  private final List<Witnesses> witnesses = new ArrayList<>();

  /** Witnesses are kept for the columns whose places {@code watched} accepts. */
  RowSampler(int size, int maxLabels, List<InputColumn> columns, IntPredicate watched) {
    this.size = size;
    this.columns = columns;
    for (int j = 0; j < columns.size(); j++) {
      if (watched.test(j)) {
        long values = columns.get(j).kind().type().hasLabels() ? maxLabels + 1L : NUMBERS;
        witnesses.add(new Witnesses(j, values, cell -> cell));
        witnesses.add(new Witnesses(j, 1, cell -> cell == null ? "hole" : null));
        witnesses.add(
            new Witnesses(
                j, 1, cell -> cell instanceof Double number && number < 0 ? "negative" : null));
      }
    }
  }

  /**
   * Reads rows in the order of {@link PositionalTable#shuffled}, and returns their number.
   *
   * @param share the part of all keys beyond which a row can only be wanted as a witness
   */
  long read(Iterator<InternalRow> rows, double share) {
    long highest = (long) (share * 0x1p63);
    long read = 0;
    long previous = 0;
    SplittableRandom keys = new SplittableRandom(previous);
    for (; rows.hasNext(); read++) {
      InternalRow row = rows.next();
      if (row.getLong(columns.size()) != previous) {
        previous = row.getLong(columns.size());
        keys = new SplittableRandom(previous);
      }
      long key = keys.nextLong() >>> 1;
      offer(key, InputColumn.cells(row, 0, columns), key <= highest);
    }
    return read;
  }

  /** Reads rows that bring their own keys, those of {@link PositionalTable#inStretches}. */
  long readKeyed(Iterator<InternalRow> rows) {
    long read = 0;
    for (; rows.hasNext(); read++) {
      InternalRow row = rows.next();
      offer(row.getLong(columns.size()), InputColumn.cells(row, 0, columns), true);
    }
    return read;
  }

  /** Takes in what another sampler kept. */
  RowSampler add(Map<Long, @Nullable Object[]> rows) {
    rows.forEach((key, cells) -> offer(key, cells, true));
    return this;
  }

  /** The sample with its witnesses, by key. */
  SortedMap<Long, @Nullable Object[]> rows() {
    SortedMap<Long, @Nullable Object[]> rows = new TreeMap<>(lowest);
    witnesses.forEach(some -> rows.putAll(some.rows));
    return rows;
  }

  private void offer(long key, @Nullable Object[] cells, boolean candidate) {
    if (candidate && (lowest.size() < size || key < lowest.lastKey())) {
      lowest.put(key, cells);
      if (lowest.size() > size) {
        lowest.pollLastEntry();
      }
    }
    for (Witnesses some : witnesses) {
      some.offer(key, cells);
    }
  }

  /** What a cell bears witness to; null for nothing. */
  private interface Trait {
    @Nullable Object of(@Nullable Object cell);
  }

  /** The lowest-keyed row with each trait of a column, for the traits whose keys are lowest. */
  private static final class Witnesses {
    private final int column;
    private final long limit;
    private final Trait trait;
    private final Map<Object, Long> keys = new HashMap<>();
    private final TreeMap<Long, @Nullable Object[]> rows = new TreeMap<>();
    private long highest = Long.MAX_VALUE;

    Witnesses(int column, long limit, Trait trait) {
      this.column = column;
      this.limit = limit;
      this.trait = trait;
    }

    void offer(long key, @Nullable Object[] cells) {
      Object shown = key > highest ? null : trait.of(cells[column]);
      if (shown == null || keys.getOrDefault(shown, Long.MAX_VALUE) <= key) {
        return;
      }
      Long replaced = keys.put(shown, key);
      if (replaced != null) {
        rows.remove(replaced);
      }
      rows.put(key, cells);
      if (rows.size() > limit) {
        keys.remove(trait.of(rows.pollLastEntry().getValue()[column]));
      }
      if (rows.size() == limit) {
        highest = rows.lastKey();
      }
    }
  }
}
