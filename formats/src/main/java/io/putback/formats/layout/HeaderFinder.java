package io.putback.formats.layout;

import io.putback.formats.settings.ReadSettings;
import io.putback.formats.settings.TrainingSpellings;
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
  private static final int MOST_TITLES = 150;

  private final FirstLines sample;
  private final List<TextLine> lines;
  private final ReadSettings options;
  private final FileWarnings warnings;
  private final TextBlock block;
  private final char delimiter;
  private final BitSet measured;
  private final int width;

  /** A layout, and the first block without what lies above the data. */
  record TableStart(TableLayout layout, TextBlock block) {}

  private HeaderFinder(
      FirstLines sample,
      TextBlock block,
      char delimiter,
      ReadSettings options,
      FileWarnings warnings) {
    this.sample = sample;
    lines = sample.lines();
    measured = sample.measured();
    width = sample.width();
    this.block = block;
    this.delimiter = delimiter;
    this.options = options;
    this.warnings = warnings;
  }

  static TableStart read(
      FirstLines sample,
      TextBlock block,
      char delimiter,
      ReadSettings options,
      FileWarnings warnings) {
    return new HeaderFinder(sample, block, delimiter, options, warnings).find();
  }

  private TableStart find() {
    int top = top();
    TextLine first = lines.get(top);
    List<TextLine> below = lines.subList(top + 1, lines.size());
    boolean header = isHeader(first, below);
    if (!header) {
      top = 0;
      while (top < lines.size() - 1 && isTitle(lines.get(top), first)) {
        top++;
      }
      first = lines.get(top);
    }
    if (!header) {
      setAsideTitles(top);
      List<String> none = Collections.nCopies(first.cells().size(), "");
      return found(
          none,
          null,
          lines.subList(top, lines.size()),
          block.startingAt(first.start(), first.number()));
    }
    int more = HeaderRows.count(sample, below, options.range());
    TextLine last = lines.get(top + more);
    if (below.subList(0, Math.max(more - 1, 0)).stream().anyMatch(sample::hasValue)
        && last.names() == width) {
      // What has values is a block of details, and the names come after it.
      top += more;
      more = 0;
    }
    setAsideTitles(top);
    List<TextLine> extra = lines.subList(top + 1, top + more + 1);
    extra.forEach(line -> RowRole.HEADER.record(line, warnings));
    RowRole.HEADER.warn(extra.stream().map(TextLine::number).toList(), options.range(), warnings);
    below = lines.subList(top + more + 1, lines.size());
    return found(
        names(lines.get(top), below),
        lines.get(top),
        below,
        block.startingAt(last.next(), last.nextNumber()));
  }

  private void setAsideTitles(int top) {
    for (TextLine line : lines.subList(0, top)) {
      boolean comment = line.cell(0).startsWith("#");
      (comment ? RowRole.COMMENT : RowRole.TITLE).record(line, warnings);
      if (!comment && line.filled() > 0) {
        warnings.warn(
            "title",
            warnings.line(lines.get(top).number())
                + " is taken as the start of the table; the text above it is kept as typed and not used. If it starts elsewhere, give its first row, as in --range "
                + line.number()
                + ":.");
      }
    }
  }

  /** Whether a line above a table without a header is plainly no row of it. */
  private boolean isTitle(TextLine line, TextLine first) {
    return line.number() < first.number()
        && line.cells().size() < width
        && (line.cell(0).startsWith("#") || (line.cells().size() == 1 && width > 2));
  }

  /** The line that is the header if there is one. */
  private int top() {
    if (options.range().namesFirstRow()) {
      return 0;
    }
    TrainingSpellings training = options.training();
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
      // Below a row of data, names count only after a gap.
      if (belowData && !followsGap(i)) {
        continue;
      }
      TextLine line = lines.get(i);
      boolean comment =
          line.cell(0).startsWith("#") && (line.cells().size() != width || isAboveNames(i));
      if (comment
          || line.cells().size() < width - 1
          || line.filled() * 2L <= used
          || isTitleAboveNames(i)) {
        continue;
      }
      firstWide = firstWide < 0 ? i : firstWide;
      if (!sample.namesNumbers(line)) {
        belowData |=
            line.filled() == used
                || (top >= 0 && (line.filled() > 2 || lines.get(top).filled() > 2));
      } else if (top < 0 ? !belowData : !belowData && outranks(line, lines.get(top), used)) {
        top = i;
      } else if (followsGap(i)
          && !line.cells().equals(lines.get(firstWide).cells())
          && i < 40
          && 2 * lines.subList(0, i).stream().filter(sample::hasValue).count() < lines.size() - i
          && lines.subList(0, i).stream().filter(sample::isFull).count() < 2) {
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

  /** Whether a line has too few or too many cells, and the names follow it. */
  private boolean isTitleAboveNames(int index) {
    TextLine line = lines.get(index);
    if (line.cells().size() == width && (line.filled() > 1 || width == 1) && !isSentence(line)) {
      return false;
    }
    return lines.stream()
        .skip(index + 1L)
        .limit(10)
        .takeWhile(later -> !sample.isFull(later))
        .anyMatch(
            later ->
                later.cells().size() == width
                    && later.names() == width
                    && !isSentence(later)
                    && (measured.isEmpty()
                        ? line.cells().size() != width - 1 && !sample.recurs(later, lines)
                        : sample.namesNumbers(later)));
  }

  /** Whether commas were followed by spaces in this line, and are not in the table. */
  private boolean isSentence(TextLine line) {
    return delimiter == ','
        && line.isSpaced(block.bytes())
        && !sample.isSpaced()
        && line.text().length() > 12;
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
  private static boolean outranks(TextLine later, TextLine earlier, long used) {
    return later.names() > earlier.names()
        && (earlier.names() < used - 1
            || earlier.names() * 2L <= used
            || earlier.filled() > earlier.names()
            || (later.names() == used && earlier.filled() <= 2 && !earlier.cell(0).isEmpty()));
  }

  private static boolean namesTraining(TextLine line, TrainingSpellings training) {
    return line.cells().stream().filter(training.spellings()::containsKey).count() * 2
        > Math.min(line.cells().size(), training.spellings().size());
  }

  private boolean isHeader(TextLine line, List<TextLine> below) {
    Boolean given = options.header();
    TrainingSpellings training = options.training();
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
  private List<String> names(TextLine header, List<TextLine> lower) {
    List<TextLine> below =
        lower.stream().filter(line -> line.cells().size() > 1 || width == 1).toList();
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
      List<String> typed, @Nullable TextLine header, List<TextLine> rows, TextBlock data) {
    BitSet unnamed = new BitSet();
    BitSet quoted = new BitSet();
    String marker = "";
    boolean empties = false;
    for (int j = 0; j < typed.size(); j++) {
      unnamed.set(j, header != null && typed.get(j).isEmpty());
      int balance = 0;
      for (TextLine row : rows) {
        String cell = row.cell(j);
        balance +=
            sample.isMarker(cell) || (row.filled() == 1 && width > 1)
                ? 0
                : row.quoted().get(j) ? 1 : -3;
        marker = marker.isEmpty() && sample.isMarker(cell) ? cell : marker;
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
            empties ? "" : marker,
            options.range().left(),
            options.range().right()),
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
