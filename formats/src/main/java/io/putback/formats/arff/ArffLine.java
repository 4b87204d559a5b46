package io.putback.formats.arff;

import io.putback.api.DataException;
import io.putback.formats.text.Encoding;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * The values on one line of an ARFF file: bare, or in single or double quotes with backslash
 * escapes.
 */
final class ArffLine {
  private final byte[] bytes;
  private final int end;
  private final Encoding encoding;
  private final String place;
  private int at;

  /** A value, and where it lies with its quotes. */
  record Value(String text, int start, int end, boolean missing) {}

  ArffLine(byte[] bytes, int start, int end, Encoding encoding, String place) {
    this.bytes = bytes;
    this.at = start;
    this.end = end;
    this.encoding = encoding;
    this.place = place;
  }

  /** Whether anything but space and a comment is left. */
  boolean hasMore() {
    while (at < end && (bytes[at] == ' ' || bytes[at] == '\t')) {
      at++;
    }
    return at < end && bytes[at] != '%';
  }

  /** Steps over the sign if it comes next. */
  boolean take(char sign) {
    boolean found = hasMore() && bytes[at] == sign;
    at += found ? 1 : 0;
    return found;
  }

  Value next() {
    if (!hasMore()) {
      throw fault("ends too soon");
    }
    int start = at;
    byte quote = bytes[at];
    if (quote != '\'' && quote != '"') {
      while (at < end && " \t,{}%".indexOf(bytes[at]) < 0) {
        at++;
      }
      if (at == start) {
        throw fault("lacks a value; write ? for a missing one");
      }
      String text = encoding.decode(bytes, start, at);
      return new Value(text, start, at, text.equals("?"));
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (at++; at < end && bytes[at] != quote; at++) {
      boolean escaped = bytes[at] == '\\' && at + 1 < end;
      at += escaped ? 1 : 0;
      int control = escaped ? "nrt".indexOf(bytes[at]) : -1;
      text.write(control < 0 ? bytes[at] : "\n\r\t".charAt(control));
    }
    if (at++ == end) {
      throw fault("has a quote that is not closed");
    }
    return new Value(encoding.decode(text.toByteArray(), 0, text.size()), start, at, false);
  }

  /** The values up to a closing brace. */
  List<Value> untilBrace() {
    List<Value> values = new ArrayList<>();
    while (!take('}')) {
      values.add(next());
      take(',');
    }
    return values;
  }

  int position() {
    return at;
  }

  DataException fault(String what) {
    return new DataException(place + " " + what + ".");
  }

  /** A text as an ARFF value. */
  static String quote(String text) {
    if (!text.isEmpty()
        && !text.equals("?")
        && text.chars().noneMatch(c -> c <= ' ' || ",{}%'\"\\".indexOf(c) >= 0)) {
      return text;
    }
    return "'"
        + text.replace("\\", "\\\\")
            .replace("'", "\\'")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
            .replace("\t", "\\t")
        + "'";
  }
}
