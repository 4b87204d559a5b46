package io.putback.formats.text;

import io.putback.api.DataException;

/**
 * Finds the fields of delimited text in place, with no copy and no object per field. Padding around
 * a field is not part of it. A space as the delimiter stands for any run of spaces. FastCSV is its
 * twin in the tests.
 */
public final class Records extends Fields {

  private final byte delimiter;
  private final String name;
  private final int linesInQuotes;
  private int position;
  private int start;
  private int end;
  private long line;
  private long nextLine;
  private long brokenLine;
  private int longest;

  public Records(TextBlock block, char delimiter, String name) {
    this.bytes = block.bytes();
    this.limit = block.to();
    this.delimiter = (byte) delimiter;
    this.name = name;
    linesInQuotes = block.sheet() ? 0 : 1;
    position = block.from();
    nextLine = block.line();
  }

  /** Moves to the next record, if there is one. */
  public boolean next() {
    int at = position;
    if (at >= limit) {
      return false;
    }
    start = at;
    line = nextLine++;
    brokenLine = 0;
    count = 0;
    while (true) {
      int stop = shortField(at);
      at = stop < 0 ? field(at) : stop;
      if (at == limit || bytes[at] != delimiter) {
        break;
      }
      at++;
    }
    if (delimiter == ' ' && count > 1 && isEmpty(count - 1) && !isQuoted(count - 1)) {
      count--;
    }
    end = at;
    position =
        at + 1 < limit && bytes[at] == '\r' && bytes[at + 1] == '\n'
            ? at + 2
            : Math.min(at + 1, limit);
    return true;
  }

  /**
   * Records a field of up to eight bytes without padding or quotes, and returns where it stops;
   * otherwise -1.
   */
  private int shortField(int from) {
    if (from + 8 >= limit) {
      return -1;
    }
    long word = EightBytes.at(bytes, from);
    // Line ends, padding and the quote all come before '#'.
    long special = (word - '#' * EightBytes.ONES) & ~word & EightBytes.HIGH_BITS;
    int stop = from + EightBytes.first(special | EightBytes.equalTo(word, delimiter));
    byte next = bytes[stop];
    if ((next != delimiter && next != '\n' && next != '\r') || delimiter == ' ') {
      return -1;
    }
    add(from, stop, BARE);
    return stop;
  }

  /** Records the field that starts here, and returns where it stops. */
  private int field(int from) {
    byte[] text = bytes;
    int at = from;
    while (at < limit && isPadding(text[at])) {
      at++;
    }
    if (at < limit && text[at] == '"') {
      return quoted(at);
    }
    int stop = stop(at);
    int last = stop;
    while (last > at && isPadding(text[last - 1])) {
      last--;
    }
    add(at, last, BARE);
    return stop;
  }

  private int stop(int from) {
    byte[] text = bytes;
    byte separator = delimiter;
    int at = from;
    for (; at < limit; at++) {
      byte b = text[at];
      if (b == separator || (b <= '\r' && (b == '\n' || b == '\r'))) {
        break;
      }
    }
    return at;
  }

  private int quoted(int open) {
    long openLine = nextLine - 1;
    byte form = QUOTED;
    int at = open + 1;
    for (; at < limit; at++) {
      byte b = bytes[at];
      if (b == '"') {
        if (at + 1 == limit || bytes[at + 1] != '"') {
          break;
        }
        form = ESCAPED;
        at++;
      } else if (b == '\n' || (b == '\r' && (at + 1 == limit || bytes[at + 1] != '\n'))) {
        nextLine += linesInQuotes;
      }
    }
    int stop = stop(Math.min(at + 1, limit));
    int last = stop;
    while (last > at + 1 && isPadding(bytes[last - 1])) {
      last--;
    }
    if (last == at + 1) {
      add(open + 1, at, form);
      return stop;
    }
    // Text follows the closing quote. That is harmless in `"Big" Joe`, but if the quotes hold a
    // line
    // end or a delimiter, the closing quote belongs to another cell and cells would be swallowed.
    if (brokenLine == 0 && (at == limit || stop(open) < at)) {
      brokenLine = openLine;
    }
    add(open, last, BARE);
    return stop;
  }

  private boolean isPadding(byte b) {
    return b == ' ' || (b == '\t' && delimiter != '\t');
  }

  private void add(int from, int to, byte form) {
    if (count == starts.length) {
      grow();
    }
    starts[count] = from;
    ends[count] = to;
    forms[count++] = form;
    longest = Math.max(longest, to - from);
  }

  private void grow() {
    if (count >= FileLimits.COLUMNS) {
      throw new DataException(
          "Line "
              + line
              + " of "
              + name
              + " has more than the limit of 100,000 columns; check the setting `delimiter` and the line ends, or split the table.");
    }
    resize(Math.min(2 * count, FileLimits.COLUMNS));
  }

  /** Refuses a record that cannot be trusted. */
  public void check() {
    if (brokenLine > 0) {
      throw new DataException(
          "A quote that opens on line "
              + brokenLine
              + " of "
              + name
              + " is not closed at the end of its cell; close it, and double any quote within a cell (\"\").");
    }
    if (end() - start() > FileLimits.ROW_BYTES) {
      throw FileLimits.longRow(line, name);
    }
    if (longest > FileLimits.CELL_BYTES) {
      throw new DataException(
          "A cell on line "
              + line
              + " of "
              + name
              + " is longer than the limit of 10 MB; look for a misplaced quote, or remove that column.");
    }
  }

  public boolean isBroken() {
    return brokenLine > 0;
  }

  /** Where the record starts. */
  public int start() {
    return start;
  }

  /** Where the record's line end starts. */
  public int end() {
    return end;
  }

  /** Where the next record starts. */
  public int position() {
    return position;
  }

  public long line() {
    return line;
  }

  public long nextLine() {
    return nextLine;
  }

  /** Whether every field from this one on is empty. */
  public boolean isEmptyFrom(int field) {
    for (int i = field; i < count; i++) {
      if (!isEmpty(i)) {
        return false;
      }
    }
    return true;
  }

  public boolean isBlankLine() {
    return count == 1 && isEmpty(0) && !isQuoted(0);
  }
}
