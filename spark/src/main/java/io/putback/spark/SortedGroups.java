package io.putback.spark;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/** Reads rows that are sorted by a binary key one group at a time, without holding any group. */
final class SortedGroups {
  private final PeekingIterator<InternalRow> rows;
  private final int place;

  /** {@code place} is that of the key in a row. No row may share its memory with the next. */
  SortedGroups(Iterator<InternalRow> sorted, int place) {
    this.rows = Iterators.peekingIterator(sorted);
    this.place = place;
  }

  /** Hands each group to a reader, lazily. What the reader returns must use up the group's rows. */
  <T> Iterator<T> flatMap(
      BiFunction<byte @Nullable [], PeekingIterator<InternalRow>, Iterator<T>> reader) {
    return Iterators.concat(
        new AbstractIterator<Iterator<T>>() {
          @Override
          protected @Nullable Iterator<T> computeNext() {
            return rows.hasNext() ? reader.apply(key(), rowsOf(key())) : endOfData();
          }
        });
  }

  /** Skips to a group that lies ahead, and reads it. */
  Iterator<InternalRow> seek(byte[] key) {
    while (rows.hasNext() && !Arrays.equals(key, key())) {
      rows.next();
    }
    return rowsOf(key);
  }

  /** The next row's key. */
  private byte @Nullable [] key() {
    return Objects.requireNonNull(rows.peek()).getBinary(place);
  }

  private PeekingIterator<InternalRow> rowsOf(byte @Nullable [] key) {
    return Iterators.peekingIterator(
        new AbstractIterator<InternalRow>() {
          @Override
          protected @Nullable InternalRow computeNext() {
            return rows.hasNext() && Arrays.equals(key, key()) ? rows.next() : endOfData();
          }
        });
  }
}
