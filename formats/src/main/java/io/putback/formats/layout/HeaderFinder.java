package io.putback.formats.layout;

import io.putback.formats.layout.FirstLines.SampledLine;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.settings.TrainingSchema;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.TextBlock;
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
final class HeaderFinder {
  private static final int MOST_TITLES = 50;

  private final FirstLines sample;
  private final List<SampledLine> lines;
  private final ReadSettings options;
  private final FileWarnings warnings;
  private final TextBlock block;
  private final char delimiter;
  private final BitSet measured;
  private final int width;

  /** A layout, and the first block without what lies above the data. */
  record TableStart(TableLayout layout, TextBlock block) {}

  private HeaderFinder(
      TextBlock block,
      char delimiter,
      Encoding encoding,
      ReadSettings options,
      FileWarnings warnings) {
    sample = new FirstLines(block, delimiter, encoding, options.markers(), warnings.file());
    lines = sample.lines();
    measured = sample.measured();
    width = sample.width();
    this.block = block;
    this.delimiter = delimiter;
    this.options = options;
    this.warnings = warnings;
  }

  static TableStart read(
      TextBlock block,
      char delimiter,
      Encoding encoding,
      ReadSettings options,
      FileWarnings warnings) {
    return new HeaderFinder(block, delimiter, encoding, options, warnings).find();
  }

  private TableStart find() {
    int top = top();
    SampledLine first = lines.get(top);
    List<SampledLine> below = lines.subList(top + 1, lines.size());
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
      warnings.warn(
          "title",
          "The table in "
              + warnings.file()
              + " is taken to start on line "
              + first.number()
              + "; the text above it is kept as typed and not used.");
    }
    if (!header) {
      List<String> none = Collections.nCopies(first.cells().size(), "");
      return found(
          none,
          null,
          lines.subList(top, lines.size()),
          block.startingAt(first.start(), first.number()));
    }
    SampledLine last = first;
    if (below.size() > 2 && sample.isUnits(below.get(0)) && !sample.isUnits(below.get(1))) {
      last = below.get(0);
      below = below.subList(1, below.size());
      warnings.warn(
          "units",
          warnings.line(last.number())
              + " has words where the rows below have numbers, so it is taken as part of the header, kept as typed and not used.");
    }
    return found(
        names(first, below), first, below, block.startingAt(last.next(), last.nextNumber()));
  }

  /** Whether a line above a table without a header is plainly no row of it. */
  private boolean isTitle(SampledLine line, SampledLine first) {
    return line.number() < first.number()
        && line.cells().size() < width
        && (line.cell(0).startsWith("#") || (line.cells().size() == 1 && width > 2));
  }

  /** The line that is the header if there is one. */
  private int top() {
    TrainingSchema training = options.training();
    int limit = Math.min(lines.size(), MOST_TITLES);
    for (int i = 0; training != null && i < limit; i++) {
      if (namesTraining(lines.get(i), training)) {
        return i;
      }
    }
    long used =
        IntStream.range(0, width)
            .filter(j -> lines.stream().anyMatch(line -> !line.cell(j).isEmpty()))
            .count();
    int top = -1;
    int firstWide = -1;
    boolean belowData = false;
    for (int i = 0; i < limit; i++) {
      SampledLine line = lines.get(i);
      boolean comment =
          line.cell(0).startsWith("#") && (line.cells().size() != width || isAboveNames(i));
      if (comment || line.cells().size() < width - 1 || line.filled() * 2 <= used) {
        continue;
      }
      firstWide = firstWide < 0 ? i : firstWide;
      if (!sample.namesNumbers(line)) {
        belowData |= top >= 0 || line.filled() == used;
      } else if (top < 0 ? !belowData : !belowData && outranks(line, lines.get(top), used)) {
        top = i;
      } else if (followsGap(i)
          && !line.cells().equals(lines.get(firstWide).cells())
          && i < 10
          && 2 * i < lines.size()) {
        // Details of an export, in as many cells as the table has columns, end at an empty line.
        return i;
      }
    }
    if (top >= 0) {
      return top;
    }
    // A first line as wide as the rest, with few names, is the header unless a title is more
    // likely.
    return firstWide < 0
            || (lines.get(0).cells().size() >= width
                && lines.get(0).filled() > (lines.get(0).cell(0).isEmpty() ? 0 : 1))
        ? 0
        : firstWide;
  }

  /** Whether a line that starts with '#' is a comment, though it has a cell for each column. */
  private boolean isAboveNames(int index) {
    return lines.get(index).cell(0).length() > 1
        && index + 1 < lines.size()
        && sample.namesNumbers(lines.get(index + 1))
        && lines.get(index + 1).names() == width;
  }

  private boolean followsGap(int index) {
    return index > 0
        && (lines.get(index - 1).filled() == 0
            || lines.get(index - 1).nextNumber() < lines.get(index).number());
  }

  /**
   * A line of names gives way to a later one only if it leaves columns unnamed or repeats names.
   */
  private static boolean outranks(SampledLine later, SampledLine earlier, long used) {
    return later.names() > earlier.names()
        && (earlier.names() < used - 1
            || earlier.names() * 2 <= used
            || earlier.filled() > earlier.names());
  }

  private static boolean namesTraining(SampledLine line, TrainingSchema training) {
    return line.cells().stream().filter(training.spellings()::containsKey).count() * 2
        > Math.min(line.cells().size(), training.spellings().size());
  }

  private boolean isHeader(SampledLine line, List<SampledLine> below) {
    Boolean given = options.header();
    TrainingSchema training = options.training();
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
        measured.stream()
            .anyMatch(j -> !sample.isMissing(line.cell(j)) && !FirstLines.isValue(line.cell(j)));
    if (words
        || line.cells().size() < width
        || (measured.isEmpty()
            ? width < 2 || !sample.recurs(line, below)
            : !sample.hasValues(line)
                && !sample.recurs(line, below)
                && line.cells().stream().anyMatch(cell -> !sample.isMissing(cell)))) {
      return true;
    }
    String where = warnings.line(line.number());
    if (sample.isSeries(line, below)) {
      warnings.warn(
          "header",
          where
              + " has numbers or dates, but is taken as the column names; if it is data, give --no-header.");
      return true;
    }
    warnings.warn(
        "header",
        where
            + " looks like data, so the columns are named column1, column2 and so on; give --no-header to confirm that, or --header if it holds the names.");
    return false;
  }

  /** The header's names, made as many as the rows have cells where that is safe. */
  private List<String> names(SampledLine header, List<SampledLine> below) {
    List<String> names = new ArrayList<>(header.cells());
    while (names.size() > width && names.get(names.size() - 1).isEmpty()) {
      names.remove(names.size() - 1);
    }
    if (names.size() == width - 1
        && below.stream().allMatch(line -> line.cells().size() == width)
        && below.stream().anyMatch(line -> !line.cell(width - 1).isEmpty())) {
      // R's write.table gives the row names no cell in the header.
      boolean distinct =
          below.stream().map(line -> line.cell(0)).distinct().count() == below.size();
      boolean rowNames =
          below.stream().allMatch(line -> line.quoted().get(0))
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

  private TableStart found(
      List<String> typed, @Nullable SampledLine header, List<SampledLine> rows, TextBlock data) {
    BitSet unnamed = new BitSet();
    BitSet quoted = new BitSet();
    String marker = "";
    boolean empties = false;
    for (int j = 0; j < typed.size(); j++) {
      unnamed.set(j, header != null && typed.get(j).isEmpty());
      int balance = 0;
      for (SampledLine row : rows) {
        String cell = row.cell(j);
        balance += sample.isMissing(cell) ? 0 : row.quoted().get(j) ? 1 : -3;
        marker = marker.isEmpty() && sample.isMissing(cell) ? cell : marker;
        empties |= cell.isEmpty() && !unnamed.get(j) && j < row.cells().size() && row.names() > 0;
      }
      quoted.set(j, balance > 0);
    }
    byte[] bytes =
        header == null
            ? new byte[0]
            : Arrays.copyOfRange(block.bytes(), header.start(), header.end());

    return new TableStart(
        new TableLayout(
            delimiter,
            distinct(typed),
            typed,
            bytes,
            header == null ? 0 : header.number(),
            quoted,
            empties ? "" : marker),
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
          free = stem + "_" + repeats.merge(stem, 1, Integer::sum);
        }
        if (!name.isEmpty()) {
          warnings.warn(
              "repeat",
              warnings.file()
                  + " repeats column names; options and reports call the second "
                  + FileWarnings.quote(name)
                  + " "
                  + FileWarnings.quote(free)
                  + ", and the output keeps the header as typed.");
        }
      }
      names.add(free);
    }
    return List.copyOf(names);
  }
}
