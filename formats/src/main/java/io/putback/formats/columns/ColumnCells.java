package io.putback.formats.columns;

import io.putback.api.Column;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.Markers;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.NumberText;
import io.putback.formats.spelling.PlainNumber;
import io.putback.formats.text.BlockFields;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.Fields;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One column's cells as they are scanned. While all are plain numbers, only their values are kept.
 * Otherwise each value is the number of a text in {@link #words}. NaN is a hole.
 */
final class ColumnCells {
  static final int POINT = 1;
  static final int COMMA = 2;

  private final PlainNumber number = new PlainNumber();
  private final Markers markers;
  private final Encoding encoding;
  private final Column.Builder values;
  private @Nullable DistinctTexts words;
  private boolean ignored;
  private boolean mixed;
  private boolean accountingDash;
  private String marker = "";
  private int known;
  private int marks;
  private int sureMarks;
  private int fewestDecimals = Integer.MAX_VALUE;
  private int mostDecimals;
  private int exponents;
  private String exponentExample = "";

  ColumnCells(int mostRows, Markers markers, Encoding encoding) {
    this.values = new Column.Builder(mostRows);
    this.markers = markers;
    this.encoding = encoding;
  }

  /** Starts again, and keeps every cell as text. */
  void keepText() {
    words = new DistinctTexts(encoding);
    mixed = false;
    known = 0;
    marks = 0;
    sureMarks = 0;
  }

  /** Keeps only whether each cell is known. */
  void keepNothing() {
    ignored = true;
  }

  /** Makes holes of some rows. */
  void clear(int from, int to) {
    for (int row = from; row < to; row++) {
      values.set(row, Double.NaN);
    }
  }

  /** Reads the first {@code count} of some rows of a block, where this column is not empty. */
  void add(BlockFields block, int column, int[] rows, int count, int firstRow) {
    for (int i = 0; i < count; i++) {
      add(firstRow + rows[i], block, block.field(rows[i], column));
    }
  }

  private void add(int row, Fields fields, int field) {
    int from = fields.start(field);
    int to = fields.end(field);
    if (words == null && !ignored) {
      double value = number.parse(fields.bytes(), from, to);
      if (!Double.isNaN(value)) {
        values.set(row, markers.matches(value) ? Double.NaN : count(value, fields, field));
        return;
      }
    }
    accountingDash |= fields.isAccountingDash(field);
    if (fields.hasDoubledQuotes(field)) {
      byte[] text = fields.unescaped(field);
      values.set(row, text(text, 0, text.length));
    } else {
      values.set(row, text(fields.bytes(), from, to));
    }
  }

  private double count(double value, Fields fields, int field) {
    known++;
    int mark = number.mark == 0 ? 0 : number.mark == '.' ? POINT : COMMA;
    marks |= mark;
    sureMarks |= number.ambiguous ? 0 : mark;
    fewestDecimals = Math.min(fewestDecimals, number.decimals);
    mostDecimals = Math.max(mostDecimals, number.decimals);
    if (number.exponent && exponents++ == 0) {
      exponentExample = fields.text(field, encoding);
    }
    return value;
  }

  private double text(byte[] bytes, int start, int end) {
    int from = start;
    int to = end;
    while (from < to && bytes[from] == ' ') {
      from++;
    }
    while (to > from && bytes[to - 1] == ' ') {
      to--;
    }
    if (from == to || markers.matches(bytes, from, to)) {
      if (marker.isEmpty() && from < to) {
        marker = encoding.decode(bytes, from, to);
      }
      return Double.NaN;
    }
    if (words == null && !ignored && known == 0) {
      keepText();
    }
    known++;
    mixed = words == null && !ignored;
    return words == null ? 0 : words.add(bytes, from, to);
  }

  /** Finds the holes that bytes alone do not show: no-break spaces, and markers outside ASCII. */
  void finish() {
    for (int word = 0; words != null && word < words.size(); word++) {
      if (words.isUnusual(word) && markers.matches(words.text(word))) {
        known -= words.count(word);
        words.forget(word);
      }
    }
  }

  /**
   * Whether plain numbers and other text were both met, so that the column must be scanned again.
   */
  boolean isMixed() {
    return mixed || marks == (POINT | COMMA);
  }

  Column.Builder values() {
    return values;
  }

  @Nullable DistinctTexts words() {
    return words;
  }

  int known() {
    return known;
  }

  /** Whether a dash is padded as Excel's accounting format shows zero. */
  boolean hasAccountingDash() {
    return accountingDash;
  }

  /** The first marker of a hole, as typed. */
  String marker() {
    return marker;
  }

  /** The marks within plain numbers. */
  int marks() {
    return marks;
  }

  /** Those of them that can only be decimal marks. */
  int sureMarks() {
    return sureMarks;
  }

  boolean isWhole() {
    return words == null && marks == 0 && exponents == 0 && known > 0;
  }

  /**
   * Whether every plain number ends in .0, as pandas writes whole numbers in a column with holes.
   */
  boolean isWholeWithPoint(int rows) {
    return words == null
        && mostDecimals == 1
        && known > 0
        && stream(rows).noneMatch(value -> Math.abs(value % 1) > 0);
  }

  DoubleStream stream(int rows) {
    return IntStream.range(0, rows).mapToDouble(values::get);
  }

  /** How the plain numbers are spelled. */
  NumberSpelling spelling(char decimal) {
    NumberText example = exponents * 2 > known ? NumberText.parse(exponentExample, decimal) : null;
    return new NumberSpelling(
        decimal,
        "",
        known == 0 ? 0 : fewestDecimals,
        mostDecimals,
        example == null ? "" : example.exponent(),
        NumberSpelling.Affixes.NONE);
  }
}
