package io.putback.formats.spelling;

import io.putback.api.DataException;
import io.putback.formats.text.Encoding;
import java.text.Normalizer;
import java.util.Arrays;

/**
 * The distinct texts of a column and their counts, kept as bytes and numbered in order of
 * appearance.
 */
public final class DistinctTexts {
  private final Encoding encoding;
  private byte[] bytes = new byte[64];
  private int[] ends = new int[9];
  private int[] counts = new int[8];
  private int[] slots = new int[16];
  private int size;

  public DistinctTexts(Encoding encoding) {
    this.encoding = encoding;
  }

  /** Counts a text, and returns its number. */
  public int add(byte[] source, int from, int to) {
    int slot = find(source, from, to);
    int word = slots[slot] - 1;
    if (word < 0) {
      word = size++;
      if (to - from > bytes.length - ends[word]) {
        long wanted = 2L * ends[word] + to - from;
        if ((long) ends[word] + to - from > Integer.MAX_VALUE - 8) {
          throw new DataException(
              "A column holds more than the limit of 2 GB of distinct text; pass it through with the setting `type` COLUMN=ignore.");
        }
        bytes = Arrays.copyOf(bytes, (int) Math.min(wanted, Integer.MAX_VALUE - 8));
      }
      System.arraycopy(source, from, bytes, ends[word], to - from);
      ends[size] = ends[word] + to - from;
      slots[slot] = size;
      if (size == counts.length) {
        grow();
      }
    }
    counts[word]++;
    return word;
  }

  private int find(byte[] source, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = (hash + source[at]) * 0x9e3779b1;
    }
    int mask = slots.length - 1;
    int slot = (hash ^ (hash >>> 15)) & mask;
    while (slots[slot] > 0
        && !Arrays.equals(bytes, ends[slots[slot] - 1], ends[slots[slot]], source, from, to)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    counts = Arrays.copyOf(counts, 2 * size);
    ends = Arrays.copyOf(ends, 2 * size + 1);
    slots = new int[4 * size];
    for (int word = 0; word < size; word++) {
      slots[find(bytes, ends[word], ends[word + 1])] = word + 1;
    }
  }

  public int size() {
    return size;
  }

  public int count(int word) {
    return counts[word];
  }

  /** Stops counting a text that turned out to mark a hole. */
  public void forget(int word) {
    counts[word] = 0;
  }

  /** Whether a text has a byte that only decoding can judge. */
  public boolean isUnusual(int word) {
    for (int at = ends[word]; at < ends[word + 1]; at++) {
      if (bytes[at] < ' ') {
        return true;
      }
    }
    return false;
  }

  /** A text without its padding. */
  public String text(int word) {
    return strip(encoding.decode(bytes, ends[word], ends[word + 1]));
  }

  /** Removes spaces of any width, and the NULs of fixed-width exports, from both ends. */
  public static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c == 0
        || Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == '\u200b'
        || c == '\ufeff';
  }

  /** One spelling for texts that look the same: composed accents and plain spaces. */
  public static String key(String text) {
    return isAscii(text)
        ? text
        : Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00a0', ' ');
  }

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }
}
