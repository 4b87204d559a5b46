package io.putback.formats;

import io.putback.api.DataException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the top of a file: titles, the header, a row of units, and where the data starts. */
final class Heading {
  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_CELLS = 20_000;
  private static final int MOST_TITLES = 50;

  private final List<Line> lines = new ArrayList<>();
  private final ReadOptions options;
  private final Notes notes;
  private final Block block;
  private final char delimiter;
  private final BitSet measured = new BitSet();
  private int width;

  private record Line(
      List<String> cells,
      BitSet quoted,
      int start,
      int end,
      int next,
      long number,
      long nextNumber) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    long names() {
      return cells.stream().filter(cell -> !cell.isEmpty()).distinct().count();
    }
  }

  /** A layout, and the first block without what lies above the data. */
  record Found(Layout layout, Block block) {}

  private Heading(Block block, char delimiter, ReadOptions options, Notes notes) {
    this.block = block;
    this.delimiter = delimiter;
    this.options = options;
    this.notes = notes;
  }

  static Found read(
      Block block, char delimiter, Encoding encoding, ReadOptions options, Notes notes) {
    Heading heading = new Heading(block, delimiter, options, notes);
    heading.sample(encoding);
    return heading.find();
  }

  private void sample(Encoding encoding) {
    Records records = new Records(block, delimiter, notes.file());
    int cells = 0;
    while (lines.size() < SAMPLE_ROWS
        && (cells < SAMPLE_CELLS || lines.size() < 20)
        && records.next()) {
      records.check();
      List<String> texts = new ArrayList<>();
      BitSet quoted = new BitSet();
      for (int i = 0; i < records.count(); i++) {
        texts.add(Words.strip(records.text(i, encoding)));
        quoted.set(i, records.isQuoted(i));
      }
      boolean hint =
          records.line() == 1
              && texts.get(0).startsWith("sep=")
              && records.end() - records.start() == 5;
      if (!records.isBlankLine() && !hint) {
        lines.add(
            new Line(
                texts,
                quoted,
                records.start(),
                records.end(),
                records.position(),
                records.line(),
                records.nextLine()));
        cells += texts.size();
      }
    }
    if (lines.stream().allMatch(line -> line.names() == 0)) {
      throw new DataException(notes.file() + " is empty; it needs a header and at least one row.");
    }
    width = Delimiters.commonest(lines.stream().map(line -> line.cells.size()).toList());
    List<Line> full = lines.stream().filter(line -> line.cells.size() >= width).toList();
    for (int column = 0; column < width; column++) {
      int balance = 0;
      for (Line line :
          full.subList(Math.max(Math.min(1, full.size() - 1), full.size() - 30), full.size())) {
        balance += isMissing(line.cell(column)) ? 0 : isValue(line.cell(column)) ? 1 : -1;
      }
      measured.set(column, balance > 0);
    }
  }

  private Found find() {
    int top = top();
    Line first = lines.get(top);
    List<Line> below = lines.subList(top + 1, lines.size());
    boolean header = isHeader(first, below);
    if (!header) {
      top = 0;
      while (top < lines.size() - 1 && isTitle(lines.get(top), first)) {
        top++;
      }
      first = lines.get(top);
    }
    if (lines.subList(0, top).stream()
        .anyMatch(line -> line.names() > 0 && !line.cell(0).startsWith("#"))) {
      notes.warn(
          "title",
          "The table in "
              + notes.file()
              + " is taken to start on line "
              + first.number
              + "; the text above it is kept as typed and not used.");
    }
    if (!header) {
      List<String> none = Collections.nCopies(first.cells.size(), "");
      return found(
          none,
          null,
          lines.subList(top, lines.size()),
          block.startingAt(first.start, first.number));
    }
    Line last = first;
    if (below.size() > 2 && isUnits(below.get(0)) && !isUnits(below.get(1))) {
      last = below.get(0);
      below = below.subList(1, below.size());
      notes.warn(
          "units",
          "Line "
              + last.number
              + " of "
              + notes.file()
              + " has words where the rows below have numbers, so it is taken as part of the header, kept as typed and not used.");
    }
    return found(names(first, below), first, below, block.startingAt(last.next, last.nextNumber));
  }

  /** Whether a line above a table without a header is plainly no row of it. */
  private boolean isTitle(Line line, Line first) {
    return line.number < first.number
        && line.cells.size() < width
        && (line.cell(0).startsWith("#") || (line.cells.size() == 1 && width > 2));
  }

  /**
   * The line that is the header if there is one: of the lines above the first value, the one with
   * most names.
   */
  private int top() {
    Schema training = options.training();
    long used =
        IntStream.range(0, width)
            .filter(j -> lines.stream().anyMatch(line -> !line.cell(j).isEmpty()))
            .count();
    int best = -1;
    for (int i = 0; i < Math.min(lines.size(), MOST_TITLES); i++) {
      Line line = lines.get(i);
      if (training != null && namesTraining(line, training)) {
        return i;
      }
      boolean comment = line.cell(0).startsWith("#") && line.cells.size() != width;
      boolean wide =
          (line.names() * 2 > used || line.names() > 2)
              && line.cells.size() >= width - 1
              && !comment;
      if (line.cells.size() >= width && hasValues(line) && (wide || best >= 0 || i == 0)) {
        // Years as column names look like values.
        return best < 0 ? i : best;
      }
      if (line.names() > 0
          && !comment
          && (best < 0
              ? wide || line.cells.size() == width
              : line.names() > lines.get(best).names() && outranks(lines.get(best), used))) {
        best = i;
      }
      if (best >= 0 && measured.isEmpty() && lines.get(best).names() * 2 > used) {
        break;
      }
    }
    return Math.max(best, 0);
  }

  /**
   * A line of names gives way to a later one only if it leaves columns unnamed or repeats names.
   */
  private boolean outranks(Line earlier, long used) {
    return earlier.names() < used - 1 || earlier.names() * 2 <= used;
  }

  private static boolean namesTraining(Line line, Schema training) {
    return line.cells.stream().filter(training.spellings()::containsKey).count() * 2
        > Math.min(line.cells.size(), training.spellings().size());
  }

  private boolean hasValues(Line line) {
    int balance = 0;
    boolean holes = !measured.isEmpty() && line.names() > 1;
    for (int j = measured.nextSetBit(0); j >= 0; j = measured.nextSetBit(j + 1)) {
      balance += isMissing(line.cell(j)) ? 0 : isValue(line.cell(j)) ? 1 : -1;
      holes &= isMissing(line.cell(j));
    }
    return balance > 0 || (holes && recurs(line, lines));
  }

  private boolean isUnits(Line line) {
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

  private boolean isHeader(Line line, List<Line> below) {
    Boolean given = options.dialect().header();
    Schema training = options.training();
    if (given != null) {
      return given;
    }
    if (training != null && namesTraining(line, training)) {
      return true;
    }
    if (training != null && !training.header()) {
      return false;
    }
    boolean words =
        measured.stream().anyMatch(j -> !isMissing(line.cell(j)) && !isValue(line.cell(j)));
    if (words
        || line.cells.size() < width
        || (measured.isEmpty()
            ? width < 2 || !recurs(line, below)
            : !hasValues(line)
                && !recurs(line, below)
                && line.cells.stream().anyMatch(cell -> !isMissing(cell)))) {
      return true;
    }
    String where = "Line " + line.number + " of " + notes.file();
    if (isSeries(line, below)) {
      notes.warn(
          "header",
          where
              + " has numbers or dates, but is taken as the column names; if it is data, give --no-header.");
      return true;
    }
    notes.warn(
        "header",
        where
            + " looks like data, so the columns are named column1, column2 and so on; give --no-header to confirm that, or --header if it holds the names.");
    return false;
  }

  /** Whether most of a line's words are labels that other lines have in the same column. */
  private boolean recurs(Line line, List<Line> others) {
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
  private boolean isSeries(Line line, List<Line> below) {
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
        || (rising && (named || values.length > 7));
  }

  private static boolean isYear(double value) {
    return value >= 1800 && value <= 2100 && value == Math.rint(value);
  }

  /** The header's names, made as many as the rows have cells where that is safe. */
  private List<String> names(Line header, List<Line> below) {
    List<String> names = new ArrayList<>(header.cells);
    while (names.size() > width && names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    if (names.size() == width - 1
        && below.stream().allMatch(line -> line.cells.size() == width)
        && below.stream().anyMatch(line -> !line.cell(width - 1).isEmpty())) {
      // R's write.table gives the row names no cell in the header.
      boolean distinct =
          below.stream().map(line -> line.cell(0)).distinct().count() == below.size();
      boolean rowNames =
          below.stream().allMatch(line -> line.quoted.get(0))
              || (below.size() > 2 && !measured.get(0))
              || (below.size() > 2
                  && IntStream.range(0, below.size())
                      .allMatch(i -> below.get(i).cell(0).equals(String.valueOf(i + 1))));
      if (distinct && rowNames) {
        names.add(0, "");
      }
    }
    return names;
  }

  private Found found(List<String> typed, @Nullable Line header, List<Line> rows, Block data) {
    BitSet unnamed = new BitSet();
    BitSet quoted = new BitSet();
    String marker = "";
    boolean empties = false;
    for (int j = 0; j < typed.size(); j++) {
      unnamed.set(j, header != null && typed.get(j).isEmpty());
      int balance = 0;
      for (Line row : rows) {
        String cell = row.cell(j);
        balance += isMissing(cell) ? 0 : row.quoted.get(j) ? 1 : -3;
        marker = marker.isEmpty() && isMissing(cell) ? cell : marker;
        empties |= cell.isEmpty() && !unnamed.get(j) && j < row.cells.size() && row.names() > 0;
      }
      quoted.set(j, balance > 0);
    }
    byte[] bytes =
        header == null ? new byte[0] : Arrays.copyOfRange(block.bytes(), header.start, header.end);
    // Where holes are spelled out, a row with nothing in it is a gap.
    boolean spacers = !marker.isEmpty() && !empties && typed.size() > 1;
    return new Found(
        new Layout(
            delimiter,
            distinct(typed),
            typed,
            bytes,
            header == null ? 0 : header.number,
            quoted,
            empties ? "" : marker,
            spacers),
        data);
  }

  private List<String> distinct(List<String> typed) {
    Set<String> taken = new HashSet<>(typed);
    Map<String, Integer> repeats = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (String name : typed) {
      String stem = name.isEmpty() ? "column" + (names.size() + 1) : name;
      String free = stem;
      if (name.isEmpty() || repeats.putIfAbsent(name, 1) != null) {
        while (!taken.add(free)) {
          free = stem + "_" + (repeats.merge(stem, 1, Integer::sum));
        }
        if (!name.isEmpty()) {
          notes.warn(
              "repeat",
              notes.file()
                  + " repeats column names; options and reports call the second "
                  + Notes.quote(name)
                  + " "
                  + Notes.quote(free)
                  + ", and the output keeps the header as typed.");
        }
      }
      names.add(free);
    }
    return List.copyOf(names);
  }

  private boolean isMissing(String cell) {
    return options.markers().matches(cell);
  }

  private static boolean isValue(String cell) {
    return NumberText.isNumber(cell) || DateText.parse(cell) != null;
  }
}
