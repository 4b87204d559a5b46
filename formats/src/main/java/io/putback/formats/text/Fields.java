package io.putback.formats.text;

import java.util.Arrays;

/** Where some fields lie in the bytes of a block: those of one record, or of all its rows. */
public abstract sealed class Fields permits Records, BlockFields {
  static final byte BARE = 0;
  static final byte QUOTED = 1;
  static final byte ESCAPED = 2;

  byte[] bytes = new byte[0];
  int limit;
  int[] starts = new int[16];
  int[] ends = new int[16];
  byte[] forms = new byte[16];
  int count;

  public byte[] bytes() {
    return bytes;
  }

  public int count() {
    return count;
  }

  /** Where a field's text starts, within any quotes. */
  public int start(int field) {
    return starts[field];
  }

  public int end(int field) {
    return ends[field];
  }

  public boolean isEmpty(int field) {
    return starts[field] == ends[field];
  }

  public boolean isQuoted(int field) {
    return forms[field] != BARE;
  }

  /** Whether a field is a dash with one space before it and three after, and no more. */
  public boolean isAccountingDash(int field) {
    int length = ends[field] - starts[field];
    int at = starts[field] - (length == 1 ? 1 : 0);
    return (length == 1 || length == 5)
        && at > 0
        && at + 5 < limit
        && bytes[at + 1] == '-'
        && bytes[at - 1] != ' '
        && bytes[at + 5] != ' '
        && bytes[at] == ' '
        && bytes[at + 2] == ' '
        && bytes[at + 3] == ' '
        && bytes[at + 4] == ' ';
  }

  public boolean hasDoubledQuotes(int field) {
    return forms[field] == ESCAPED;
  }

  /** A copy of a field's bytes, with doubled quotes made single. */
  public byte[] unescaped(int field) {
    byte[] copy = new byte[ends[field] - starts[field]];
    int length = 0;
    for (int at = starts[field];
        at < ends[field];
        at += bytes[at] == '"' && hasDoubledQuotes(field) ? 2 : 1) {
      copy[length++] = bytes[at];
    }
    return Arrays.copyOf(copy, length);
  }

  public String text(int field, Encoding encoding) {
    if (!hasDoubledQuotes(field)) {
      return encoding.decode(bytes, starts[field], ends[field]);
    }
    byte[] text = unescaped(field);
    return encoding.decode(text, 0, text.length);
  }

  final void resize(int capacity) {
    starts = Arrays.copyOf(starts, capacity);
    ends = Arrays.copyOf(ends, capacity);
    forms = Arrays.copyOf(forms, capacity);
  }
}
