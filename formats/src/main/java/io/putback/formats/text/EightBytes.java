package io.putback.formats.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Searches eight bytes at a time, as one {@code long}. Most cells are that short, and a loop over
 * their bytes would end on a branch that the processor cannot predict.
 */
public final class EightBytes {
  public static final long ONES = 0x0101010101010101L;
  public static final long HIGH_BITS = 0x8080808080808080L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private EightBytes() {}

  /** The bytes from a position on, the first in the lowest place. */
  public static long at(byte[] bytes, int position) {
    return (long) LONGS.get(bytes, position);
  }

  /** Writes eight bytes, the lowest first. */
  public static void put(byte[] bytes, int position, long word) {
    LONGS.set(bytes, position, word);
  }

  /** The high bit of every ASCII byte that comes before the given one. */
  static long below(long word, int limit) {
    return ~(((word & ~HIGH_BITS) + (0x80 - limit) * ONES) | word) & HIGH_BITS;
  }

  /** The high bits of the eight bytes, gathered into the lowest one. */
  static long bits(long marks) {
    return ((marks >>> 7) * 0x0102040810204080L) >>> 56;
  }

  /** The high bit of every byte that equals the given ASCII one. */
  public static long equalTo(long word, int wanted) {
    long difference = word ^ (wanted * ONES);
    return ~(((difference & ~HIGH_BITS) + ~HIGH_BITS) | difference) & HIGH_BITS;
  }

  /** The position of the first marked byte; 8 if there is none. */
  public static int first(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  /** How often an ASCII byte occurs among the first {@code length}. */
  static int count(byte[] bytes, int length, int wanted) {
    int count = 0;
    for (int i = 0; i < length / 8; i++) {
      count += Long.bitCount(equalTo(at(bytes, 8 * i), wanted));
    }
    for (int i = length & ~7; i < length; i++) {
      count += bytes[i] == wanted ? 1 : 0;
    }
    return count;
  }

  /**
   * What one pass over some bytes shows: the line feeds, and whether there are other things to
   * mind.
   */
  record Census(int lineFeeds, boolean returns, boolean ascii) {}

  static Census census(byte[] bytes, int length) {
    int feeds = 0;
    long returns = 0;
    long all = 0;
    for (int i = 0; i < length / 8; i++) {
      long word = at(bytes, 8 * i);
      feeds += Long.bitCount(equalTo(word, '\n'));
      returns |= equalTo(word, '\r');
      all |= word;
    }
    for (int i = length & ~7; i < length; i++) {
      feeds += bytes[i] == '\n' ? 1 : 0;
      returns |= bytes[i] == '\r' ? 1 : 0;
      all |= bytes[i];
    }
    return new Census(feeds, returns != 0, (all & HIGH_BITS) == 0);
  }
}
