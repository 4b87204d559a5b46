package io.putback.kernels.neighbours;

import java.util.Arrays;

/** For each donor, a count that stops at {@link #MOST}, in three bitmaps. */
final class Strikes {
  static final int MOST = 4;

  /** The donors with an odd count, with at least two, and with at least four. */
  private final long[] odd;

  private final long[] two;
  private final long[] four;
  private final long[] carries;
  private final long[] selected;
  private final int donors;

  Strikes(int donors) {
    this.donors = donors;
    odd = new long[(donors + Long.SIZE - 1) / Long.SIZE];
    two = new long[odd.length];
    carries = new long[odd.length];
    selected = new long[odd.length];
    four = new long[odd.length];
  }

  void clear() {
    Arrays.fill(odd, 0);
    Arrays.fill(two, 0);
    Arrays.fill(four, 0);
    // The bits past the last donor count as struck out.
    two[two.length - 1] = -2L << (donors - 1);
    four[two.length - 1] = two[two.length - 1];
  }

  /** Gives a strike for being in either of the first two bitmaps, and one for the last two. */
  void add(long[] first, long[] second, long[] third, long[] fourth) {
    // HotSpot would not vectorise the two loops as one.
    addPair(odd, carries, first, second, third, fourth);
    addCarries(two, four, carries);
  }

  private static void addPair(long[] odd, long[] carries, long[] a, long[] b, long[] c, long[] d) {
    for (int word = 0; word < odd.length; word++) {
      long x = a[word] | b[word];
      long y = c[word] | d[word];
      long parity = odd[word];
      carries[word] = (x & y) | (parity & (x ^ y));
      odd[word] = parity ^ (x ^ y);
    }
  }

  private static void addCarries(long[] two, long[] four, long[] carries) {
    for (int word = 0; word < two.length; word++) {
      four[word] |= two[word] & carries[word];
      two[word] |= carries[word];
    }
  }

  /** Selects the donors with fewer than some strikes, and counts them. */
  int selectUnder(int strikes) {
    // Which of the bitmaps rule a donor out, as masks.
    long once = strikes == 1 ? -1 : 0;
    long twice = strikes <= 2 ? -1 : 0;
    long thrice = strikes <= 3 ? -1 : 0;
    int count = 0;
    for (int word = 0; word < odd.length; word++) {
      long out = four[word] | (two[word] & twice) | (odd[word] & (once | (two[word] & thrice)));
      selected[word] = ~out;
      count += Long.bitCount(~out);
    }
    return count;
  }

  /** Lists the first {@code count} of the selected donors; there must be as many. */
  void list(int count, int[] listed) {
    int size = 0;
    for (int word = 0; size < count; word++) {
      int end = Math.min(count, size + Long.bitCount(selected[word]));
      for (long left = selected[word]; size < end; left &= left - 1) {
        listed[size++] = word * Long.SIZE + Long.numberOfTrailingZeros(left);
      }
    }
  }
}
