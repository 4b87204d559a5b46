package io.putback.formats.layout;

import io.putback.api.DataException;
import io.putback.formats.spelling.DateText;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.Markers;
import io.putback.formats.spelling.NumberText;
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

  private final List<SampledLine> lines = new ArrayList<>();
  private final BitSet measured = new BitSet();
  private final Markers markers;
  private final int width;

  /**
   * A record's cells, with the places and line numbers of its start and of the next record.
   *
   * @param filled how many cells are not empty
   * @param names how many of those differ
   */
  record SampledLine(
      List<String> cells,
      BitSet quoted,
      int start,
      int end,
      int next,
      long number,
      long nextNumber,
      long filled,
      long names) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  FirstLines(TextBlock block, char delimiter, Encoding encoding, Markers markers, String name) {
    this.markers = markers;
    Records records = new Records(block, delimiter, name);
    int cells = 0;
    while (lines.size() < SAMPLE_ROWS
        && (cells < SAMPLE_CELLS || lines.size() < 20)
        && records.next()) {
      records.check();
      List<String> texts = new ArrayList<>();
      BitSet quoted = new BitSet();
      for (int i = 0; i < records.count(); i++) {
        texts.add(DistinctTexts.strip(records.text(i, encoding)));
        quoted.set(i, records.isQuoted(i));
      }
      boolean hint =
          records.line() == 1
              && texts.get(0).startsWith("sep=")
              && records.end() - records.start() == 5;
      if (!records.isBlankLine() && !hint) {
        lines.add(
            new SampledLine(
                texts,
                quoted,
                records.start(),
                records.end(),
                records.position(),
                records.line(),
                records.nextLine(),
                texts.stream().filter(cell -> !cell.isEmpty()).count(),
                texts.stream().filter(cell -> !cell.isEmpty()).distinct().count()));
        cells += texts.size();
      }
    }
    if (lines.stream().allMatch(line -> line.names() == 0)) {
      throw new DataException(name + " is empty; it needs a header and at least one row.");
    }
    width = Delimiters.commonest(lines.stream().map(line -> line.cells.size()).toList());
    List<SampledLine> full = lines.stream().filter(line -> line.cells.size() >= width).toList();
    for (int column = 0; column < width; column++) {
      int balance = 0;
      for (SampledLine line :
          full.subList(Math.max(Math.min(1, full.size() - 1), full.size() - 30), full.size())) {
        balance += isMissing(line.cell(column)) ? 0 : isValue(line.cell(column)) ? 1 : -1;
      }
      measured.set(column, balance > 0);
    }
  }

  List<SampledLine> lines() {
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
  boolean namesNumbers(SampledLine line) {
    long words =
        measured.stream().filter(j -> !isMissing(line.cell(j)) && !isValue(line.cell(j))).count();
    return words * 2 > measured.cardinality() && !recurs(line, lines);
  }

  boolean hasValues(SampledLine line) {
    int balance = 0;
    boolean holes = !measured.isEmpty() && line.names() > 1;
    for (int j = measured.nextSetBit(0); j >= 0; j = measured.nextSetBit(j + 1)) {
      balance += isMissing(line.cell(j)) ? 0 : isValue(line.cell(j)) ? 1 : -1;
      holes &= isMissing(line.cell(j));
    }
    return balance > 0 || (holes && recurs(line, lines));
  }

  boolean isUnits(SampledLine line) {
    int words = 0;
    for (int j = measured.nextSetBit(0); j >= 0; j = measured.nextSetBit(j + 1)) {
      if (isValue(line.cell(j))) {
        return false;
      }
      words += isMissing(line.cell(j)) ? 0 : 1;
    }
    return words > 0
        && !recurs(line, lines)
        && (words > 1 || line.cells.stream().allMatch(cell -> cell.matches("|[(\\[].*[)\\]]")));
  }

  /** Whether most of a line's words are labels that other lines have in the same column. */
  boolean recurs(SampledLine line, List<SampledLine> others) {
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
                                && other.number != line.number
                                && (!other.cells.equals(line.cells) || !measured.isEmpty()))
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
  boolean isSeries(SampledLine line, List<SampledLine> below) {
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
            && below.stream().noneMatch(other -> other.cells.equals(line.cells)))
        || years
        || datesAboveNumbers
        || (rising && (named || values.length > 7 || isWholeAboveFractions(values, below)));
  }

  private boolean isWholeAboveFractions(double[] values, List<SampledLine> below) {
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

  boolean isMissing(String cell) {
    return markers.matches(cell);
  }

  static boolean isValue(String cell) {
    return NumberText.isNumber(cell) || DateText.parse(cell) != null;
  }
}
