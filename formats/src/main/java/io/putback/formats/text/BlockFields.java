package io.putback.formats.text;

import java.util.Arrays;

/**
 * The fields of all the rows of a block: that of a row and a column is number {@code row * width +
 * column}. One object serves block after block.
 */
public final class BlockFields extends Fields {
  private static final int STRIDE = Long.SIZE;

  private final int width;
  private final byte delimiter;
  private int length;
  private int rowEnd;
  private boolean anyQuoted;

  public BlockFields(int width, char delimiter) {
    this.width = width;
    this.delimiter = (byte) delimiter;
  }

  public int rows() {
    return count / width;
  }

  /** The number of the field in a row and a column. */
  public int field(int row, int column) {
    return row * width + column;
  }

  /**
   * Lists the rows, of those from {@code from} up to {@code to}, where a column is not empty, and
   * returns their number. It does not branch, because holes fall at random.
   */
  public int filledRows(int column, int from, int to, int[] rows) {
    int found = 0;
    for (int row = from; row < to; row++) {
      rows[found] = row;
      found += (starts[field(row, column)] - ends[field(row, column)]) >>> 31;
    }
    return found;
  }

  /** Where the block ends, with any footer. */
  public int length() {
    return length;
  }

  /** Starts on a block, with no rows. */
  public void clear(TextBlock block) {
    bytes = block.bytes();
    limit = block.to();
    length = block.length();
    count = 0;
    if (anyQuoted) {
      Arrays.fill(forms, BARE);
      anyQuoted = false;
    }
  }

  /** Adds a record of the block as the next row. */
  public void add(Records row) {
    makeRoom(width);
    System.arraycopy(row.starts, 0, starts, count, width);
    System.arraycopy(row.ends, 0, ends, count, width);
    System.arraycopy(row.forms, 0, forms, count, width);
    count += width;
    anyQuoted = true;
  }

  /**
   * Takes every line of a block as a row, 64 bytes at a time. {@link Records} is its plain twin,
   * and must read whatever this declines.
   *
   * @return false if there is a quote, padding, or a line with another number of cells or no end
   */
  public boolean splitPlain(TextBlock block) {
    clear(block);
    if (delimiter == ' ' || limit - block.from() > FileLimits.CELL_BYTES) {
      return false;
    }
    makeRoom((int) Math.min((long) block.mostRows() * width, limit - block.from()) + 2 * STRIDE);
    starts[0] = block.from();
    rowEnd = width;
    for (int at = block.from(); at < limit; at += STRIDE) {
      if (!split(at, candidates(at))) {
        return false;
      }
    }
    return count == rowEnd - width && starts[count] == limit;
  }

  /** A bit for each of the next bytes that is the delimiter, or comes before '#'. */
  private long candidates(int from) {
    long bits = 0;
    if (from + STRIDE > limit) {
      for (int at = from; at < limit; at++) {
        bits |= bytes[at] == delimiter || (bytes[at] & 0xff) < '#' ? 1L << (at - from) : 0;
      }
      return bits;
    }
    for (int at = 0; at < STRIDE; at += 8) {
      long word = EightBytes.at(bytes, from + at);
      bits |=
          EightBytes.bits(EightBytes.below(word, '#') | EightBytes.equalTo(word, delimiter)) << at;
    }
    return bits;
  }

  private boolean split(int from, long candidates) {
    makeRoom(STRIDE + 1);
    int next = count;
    for (long left = candidates; left != 0; left &= left - 1) {
      int at = from + Long.numberOfTrailingZeros(left);
      byte found = bytes[at];
      if (found == delimiter) {
        ends[next++] = at;
        starts[next] = at + 1;
      } else if (found == '\n' && next + 1 == rowEnd) {
        ends[next] = at > starts[next] && bytes[at - 1] == '\r' ? at - 1 : at;
        starts[++next] = at + 1;
        rowEnd += width;
      } else if (!isHarmless(at, starts[next])) {
        return false;
      }
    }
    count = next;
    return true;
  }

  /** Whether a byte is text within a field, or the first half of a CRLF. */
  private boolean isHarmless(int at, int start) {
    byte next = at + 1 < limit ? bytes[at + 1] : delimiter;
    return switch (bytes[at]) {
      case '\r' -> next == '\n';
      case ' ' -> at > start && next != delimiter && next != '\r' && next != '\n';
      case '\n', '\t', '"' -> false;
      default -> true;
    };
  }

  private void makeRoom(int fields) {
    if (count + fields > starts.length) {
      resize(Math.max(count + fields, starts.length + starts.length / 4));
    }
  }
}
