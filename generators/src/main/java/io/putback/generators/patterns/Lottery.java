package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;

/**
 * Chooses an exact number of known cells, uniformly. Every cell holds a random ticket and the
 * lowest tickets win, so under one seed a smaller choice is part of every larger one. Tickets are
 * replayed from the seed instead of being stored: three passes, and a bit of memory per cell.
 */
final class Lottery {
  private static final int BUCKET_BITS = 10;
  private static final int SHIFT = Long.SIZE - 1 - BUCKET_BITS;

  private final Table table;
  private final int[] columns;
  private final IntPredicate rows;
  private final Context context;

  /** By column, a known row that holds no ticket, or -1. */
  private final int[] kept;

  /** A lottery among the given rows of the given columns. No column loses its last known cell. */
  Lottery(Table table, int[] columns, IntPredicate rows, Context context) {
    this.table = table;
    this.columns = columns;
    this.rows = rows;
    this.context = context;
    kept = new int[table.columnCount()];
    for (int column : columns) {
      int[] known = table.column(column).knownRows();
      boolean exposed = Arrays.stream(known).allMatch(rows);
      kept[column] =
          exposed
              ? known[context.derive("kept").derive(column).random().nextInt(known.length)]
              : -1;
    }
  }

  /** Deletes a scope's share of its cells, from all rows. */
  static Cells draw(Scope scope, Context context) {
    scope.requireRoom();
    return new Lottery(scope.table(), scope.columns(), row -> true, context).draw(scope.count());
  }

  /** The number of cells that can be chosen. */
  long size() {
    return Arrays.stream(histogram()).sum();
  }

  /** Chooses {@code count} cells, at most {@link #size}. */
  Cells draw(long count) {
    long highest = count == 0 ? -1 : ticketOfRank(count - 1);
    RandomGenerator[] streams = new RandomGenerator[table.columnCount()];
    Arrays.stream(columns).forEach(column -> streams[column] = context.derive(column).random());
    return Cells.where(
        table,
        (row, column) ->
            streams[column] != null && plays(row, column) && ticket(streams[column]) <= highest);
  }

  private long ticketOfRank(long rank) {
    long[] counts = histogram();
    int bucket = 0;
    long within = rank;
    while (within >= counts[bucket]) {
      within -= counts[bucket++];
    }
    int boundary = bucket;
    LongStream.Builder near = LongStream.builder();
    forEachTicket(
        ticket -> {
          if (ticket >>> SHIFT == boundary) {
            near.add(ticket);
          }
        });
    return near.build().sorted().toArray()[(int) within];
  }

  private long[] histogram() {
    long[] counts = new long[1 << BUCKET_BITS];
    forEachTicket(ticket -> counts[(int) (ticket >>> SHIFT)]++);
    return counts;
  }

  private void forEachTicket(LongConsumer action) {
    int height = table.rowCount();
    for (int column : columns) {
      RandomGenerator stream = context.derive(column).random();
      for (int row = 0; row < height; row++) {
        if (plays(row, column)) {
          action.accept(ticket(stream));
        }
      }
    }
  }

  private boolean plays(int row, int column) {
    return row != kept[column] && rows.test(row) && !table.isMissing(row, column);
  }

  private static long ticket(RandomGenerator stream) {
    return stream.nextLong() >>> 1;
  }
}
