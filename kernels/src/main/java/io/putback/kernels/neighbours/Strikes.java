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
  private final int donors;

  Strikes(int donors) {
    this.donors = donors;
    odd = new long[(donors + Long.SIZE - 1) / Long.SIZE];
    two = new long[odd.length];
    carries = new long[odd.length];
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

  private long under(int strikes, int word) {
    return ~switch (strikes) {
      case 1 -> odd[word] | two[word];
      case 2 -> two[word];
      case 3 -> (odd[word] & two[word]) | four[word];
      default -> four[word];
    };
  }

  /** How many donors have fewer than some strikes. */
  int countUnder(int strikes) {
    int count = 0;
    for (int word = 0; word < odd.length; word++) {
      count += Long.bitCount(under(strikes, word));
    }
    return count;
  }

  /** Lists the first {@code count} of those donors; there must be as many. */
  void listUnder(int strikes, int count, int[] listed) {
    int size = 0;
    for (int word = 0; size < count; word++) {
      for (long left = under(strikes, word); left != 0 && size < count; left &= left - 1) {
        listed[size++] = word * Long.SIZE + Long.numberOfTrailingZeros(left);
      }
    }
  }
}
