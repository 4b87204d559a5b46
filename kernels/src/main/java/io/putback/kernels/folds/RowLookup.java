package io.putback.kernels.folds;

import io.putback.api.Column;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds a table's rows by their cells, as when a put-back must be traced to its training rows. */
public final class RowLookup {
  private final List<String> names;
  private final long[] hashes;

  public RowLookup(Table table) {
    names = table.names();
    hashes = hashes(table);
  }

  /** A number that equal rows share. */
  public long hash(int row) {
    return hashes[row];
  }

  /** The row that equals each of these; empty if one has none. Of equal rows, any will do. */
  public Optional<int[]> find(Table rows) {
    if (!rows.names().containsAll(names)) {
      return Optional.empty();
    }
    long[] wanted = hashes(rows.select(names));
    Map<Long, Integer> found = new HashMap<>();
    Arrays.stream(wanted).forEach(hash -> found.put(hash, -1));
    for (int row = 0; row < hashes.length; row++) {
      found.replace(hashes[row], -1, row);
    }
    return found.containsValue(-1)
        ? Optional.empty()
        : Optional.of(
            Arrays.stream(wanted).mapToInt(hash -> found.getOrDefault(hash, -1)).toArray());
  }

  private static long[] hashes(Table table) {
    long[] hashes = new long[table.rowCount()];
    for (Column column : table.columns()) {
      for (int row = 0; row < hashes.length; row++) {
        long mixed =
            (hashes[row] ^ Double.doubleToLongBits(column.value(row))) * 0x9E3779B97F4A7C15L + 1;
        hashes[row] = mixed ^ (mixed >>> 29);
      }
    }
    return hashes;
  }
}
