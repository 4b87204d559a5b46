package io.putback.spark;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Reads rows that are sorted by group one group at a time, without holding any group. */
final class Runs {
  private final PeekingIterator<Row> rows;
  private final int place;

  /** {@code place} is that of the group's name in a row. */
  Runs(Iterator<Row> sorted, int place) {
    this.rows = Iterators.peekingIterator(sorted);
    this.place = place;
  }

  /** Hands each group to a reader, lazily. What the reader returns must use up the group's rows. */
  <T> Iterator<T> flatMap(BiFunction<@Nullable String, PeekingIterator<Row>, Iterator<T>> reader) {
    return Iterators.concat(
        new AbstractIterator<Iterator<T>>() {
          @Override
          protected @Nullable Iterator<T> computeNext() {
            return rows.hasNext() ? reader.apply(group(), rowsOf(group())) : endOfData();
          }
        });
  }

  /** Skips to a group that lies ahead, and reads it. */
  Iterator<Row> seek(String group) {
    while (rows.hasNext() && !group.equals(group())) {
      rows.next();
    }
    return rowsOf(group);
  }

  /** The next row's group. */
  private @Nullable String group() {
    return Objects.requireNonNull(rows.peek()).getString(place);
  }

  private PeekingIterator<Row> rowsOf(@Nullable String group) {
    return Iterators.peekingIterator(
        new AbstractIterator<Row>() {
          @Override
          protected @Nullable Row computeNext() {
            return rows.hasNext() && Objects.equals(group, group()) ? rows.next() : endOfData();
          }
        });
  }
}
