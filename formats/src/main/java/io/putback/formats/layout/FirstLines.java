package io.putback.formats.layout;

import io.putback.api.DataException;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.spelling.DateText;
import io.putback.formats.spelling.Markers;
import io.putback.formats.spelling.NumberText;
import io.putback.formats.spelling.Placeholders;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The first lines of a file that are not blank, and whether each looks like names or like data. */
final class FirstLines {
  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_CELLS = 20_000;

  private final List<TextLine> lines = new ArrayList<>();
  private final BitSet measured = new BitSet();
  private final BitSet dated = new BitSet();
  private final Markers markers;
  private final int width;
  private final boolean spaced;

  FirstLines(
      TextBlock block, char delimiter, Encoding encoding, ReadSettings options, String name) {
    markers = options.markers();
    Records records = new Records(block, delimiter, name);
    int cells = 0;
    while (lines.size() < SAMPLE_ROWS
        && (cells < SAMPLE_CELLS || lines.size() < 20)
        && records.next()) {
      if (options.range().drops(records.line())) {
        continue;
      }
      records.check();
      TextLine line = TextLine.of(records, encoding);
      boolean hint =
          line.number() == 1 && line.cell(0).startsWith("sep=") && line.end() - line.start() == 5;
      if (!records.isBlankLine() && !hint) {
        lines.add(line);
        cells += line.cells().size();
      }
    }
    if (lines.stream().allMatch(line -> line.names() == 0)) {
      throw new DataException(name + " is empty; it needs a header and at least one row.");
    }
    RowWidths widths = new RowWidths();
    for (TextLine line : lines) {
      widths.add(
          line.cells().size(),
          (int) line.cells().stream().filter(FirstLines::startsWithDigit).limit(2).count());
    }
    width = widths.usual();
    measure();
    List<TextLine> full = lines.stream().filter(line -> line.cells().size() == width).toList();
    spaced = 2 * full.stream().filter(line -> line.isSpaced(block.bytes())).count() > full.size();
  }

  private static boolean startsWithDigit(String cell) {
    return !cell.isEmpty()
        && Character.isDigit(cell.charAt(0))
        && Character.isDigit(cell.charAt(cell.length() - 1));
  }

  /** Types the columns roughly, by the last lines that are neither a header nor a note. */
  private void measure() {
    List<TextLine> full = lines.stream().filter(line -> line.cells().size() >= width).toList();
    List<TextLine> rows = full.subList(Math.min(1, full.size() - 1), full.size());
    List<TextLine> several = rows.stream().filter(line -> line.filled() > 1).toList();
    rows = several.isEmpty() ? rows : several;
    rows = rows.subList(Math.max(0, rows.size() - 30), rows.size());
    List<TextLine> valued =
        rows.stream().filter(line -> line.cells().stream().anyMatch(FirstLines::isValue)).toList();
    rows = valued.size() > 1 && 3 * valued.size() >= rows.size() ? valued : rows;
    for (int column = 0; column < width; column++) {
      int balance = 0;
      int dates = 0;
      for (TextLine line : rows) {
        String cell = line.cell(column);
        boolean number = !isMissing(cell) && NumberText.isFlaggedNumber(cell);
        boolean date = !number && DateText.parse(cell) != null;
        balance += number || date ? 1 : isMarker(cell) || Placeholders.isNoValue(cell) ? 0 : -1;
        dates += date ? 1 : number ? -1 : 0;
      }
      measured.set(column, balance > 0);
      dated.set(column, dates > 0);
    }
  }

  /** Whether a cell is a number in a column of numbers, or a date in one of dates. */
  boolean fits(String cell, int column) {
    return measured.get(column)
        && (NumberText.isFlaggedNumber(cell)
            || (dated.get(column) && DateText.parse(cell) != null));
  }

  /**
   * Whether a line has a fitting value in every column of numbers or dates, and plainly is data.
   */
  boolean isFull(TextLine line) {
    return measured.cardinality() > 1
        && measured.stream().allMatch(j -> fits(line.cell(j), j) && !line.cell(j).contains(" "));
  }

  /** Whether a cell of a column of numbers or dates has words that do not stand for a value. */
  boolean isWord(String cell, int column) {
    return measured.get(column)
        && !isMarker(cell)
        && !Placeholders.isNoValue(cell)
        && !isValue(cell)
        && "<>\u2264\u2265".indexOf(cell.charAt(0)) < 0;
  }

  List<TextLine> lines() {
    return lines;
  }

  /** The commonest number of cells. */
  int width() {
    return width;
  }

  /** The columns that hold mostly numbers or dates. */
  BitSet measured() {
    return measured;
  }

  /** Whether a line has words above the columns of numbers and dates. */
  boolean namesNumbers(TextLine line) {
    long words =
        measured.stream().filter(j -> !isMissing(line.cell(j)) && !isValue(line.cell(j))).count();
    return words * 2 > measured.cardinality() && !recurs(line, lines);
  }

  /** Whether some other line with several cells has this text in the column. */
  boolean hasLabel(String text, int column, long except) {
    return lines.stream()
        .anyMatch(
            line ->
                line.filled() > 1
                    && line.number() != except
                    && line.cell(column).equals(text)
                    && (measured.isEmpty() || hasValue(line)));
  }

  /** Whether the table's commas are followed by spaces. */
  boolean isSpaced() {
    return spaced;
  }

  boolean hasValue(TextLine line) {
    return measured.stream().anyMatch(j -> fits(line.cell(j), j));
  }

  boolean hasValues(TextLine line) {
    int balance = 0;
    boolean holes = !measured.isEmpty() && line.names() > 1;
    for (int j = measured.nextSetBit(0); j >= 0; j = measured.nextSetBit(j + 1)) {
      balance += isMissing(line.cell(j)) ? 0 : isValue(line.cell(j)) ? 1 : -1;
      holes &= isMissing(line.cell(j));
    }
    return balance > 0 || (holes && recurs(line, lines));
  }

  /** Whether most of a line's words are labels that other lines have in the same column. */
  boolean recurs(TextLine line, List<TextLine> others) {
    int balance = 0;
    for (int j = measured.nextClearBit(0); j < width; j = measured.nextClearBit(j + 1)) {
      int column = j;
      String cell = line.cell(j);
      if (!isMissing(cell)) {
        balance +=
            others.stream()
                    .anyMatch(
                        other ->
                            other.cell(column).equals(cell)
                                && other.number() != line.number()
                                && (!other.cells().equals(line.cells()) || !measured.isEmpty()))
                ? 1
                : -1;
      }
    }
    return balance > 0;
  }

  /**
   * Whether a line's values are names such as 0, 1, 2, or years, dates or wavelengths beside a real
   * name.
   */
  boolean isSeries(TextLine line, List<TextLine> below) {
    double[] values =
        measured.stream()
            .filter(j -> !line.cell(j).isEmpty())
            .mapToDouble(j -> NumberText.valueOf(line.cell(j)))
            .toArray();
    boolean rising = values.length > 1;
    boolean counting = rising && values[0] == 0;
    boolean years = values.length > 0;
    for (int i = 0; i < values.length; i++) {
      rising &= i == 0 || values[i] > values[i - 1];
      counting &= values[i] == i;
      years &= isYear(values[i]);
    }
    int last = measured.length() - 1;
    if (last < 0 || recurs(line, below)) {
      return false;
    }
    boolean datesAboveNumbers =
        !NumberText.isNumber(line.cell(last))
            && isValue(line.cell(last))
            && below.stream().anyMatch(other -> NumberText.isNumber(other.cell(last)));
    years &=
        below.stream().filter(other -> isYear(NumberText.valueOf(other.cell(last)))).count() * 2
            < below.size();
    boolean named = measured.cardinality() < width && (line.cell(0).isEmpty() || values.length > 2);
    return (counting
            && (values.length > 2 || width == 2)
            && !below.isEmpty()
            && below.stream().noneMatch(other -> other.cells().equals(line.cells())))
        || years
        || datesAboveNumbers
        || (rising && (named || values.length > 7 || isWholeAboveFractions(values, below)));
  }

  private boolean isWholeAboveFractions(double[] values, List<TextLine> below) {
    double[] cells =
        below.stream()
            .flatMapToDouble(
                line -> measured.stream().mapToDouble(j -> NumberText.valueOf(line.cell(j))))
            .filter(value -> !Double.isNaN(value))
            .toArray();
    return Arrays.stream(values).allMatch(value -> value % 1 == 0)
        && cells.length > values.length
        && Arrays.stream(cells).filter(value -> value % 1 == 0).count() * 5 < cells.length;
  }

  private static boolean isYear(double value) {
    return value >= 1800 && value <= 2100 && value == Math.rint(value);
  }

  boolean isMarker(String cell) {
    return markers.matches(cell);
  }

  /** Whether a cell marks a hole, or says in some other way that there is no value. */
  boolean isMissing(String cell) {
    return markers.matches(cell)
        || (Placeholders.isNoValue(cell) && !Character.isLetter(cell.charAt(0)));
  }

  static boolean isValue(String cell) {
    return NumberText.isFlaggedNumber(cell) || DateText.parse(cell) != null;
  }
}
