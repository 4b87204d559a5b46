package io.putback.formats.layout;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.settings.TableRange;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Decides which lines of a text are the table: within the range, below the titles and the header,
 * and without notes. Totals are set aside later, once cells have values.
 */
public final class TableFinder {
  private final TableRange range;
  private final FileWarnings warnings;
  private final FirstLines sample;
  private final TextBlock first;
  private TableLayout layout;

  TableFinder(
      TextBlock block,
      char delimiter,
      Encoding encoding,
      ReadSettings options,
      FileWarnings warnings) {
    range = options.range();
    this.warnings = warnings;
    if (!range.table().isEmpty()) {
      throw new OptionException(
          "The setting `range` names the table "
              + FileWarnings.quote(range.table())
              + ", but only a workbook declares tables; give its rows, as in 3:40.");
    }
    TextBlock inside = crop(block, delimiter, range, warnings);
    if (inside.from() >= inside.to() && range.hasArea()) {
      throw new DataException(
          warnings.file()
              + " has no rows within the setting `range`; it must start within the table, and in a text file's first megabyte.");
    }
    sample = new FirstLines(inside, delimiter, encoding, options, warnings.file());
    if (range.left() >= sample.width()) {
      throw new DataException(
          warnings.file()
              + " has no column "
              + TableRange.letters(range.left())
              + "; check the setting `range`.");
    }
    HeaderFinder.TableStart start = HeaderFinder.read(sample, inside, delimiter, options, warnings);
    layout = start.layout();
    first = start.block();
    if (options.delimiter() == null && layout.width() == 1 && mayBeSeveralColumns()) {
      warnings.warn(
          "spaces",
          warnings.file()
              + " is read as one column, though its lines have equally many words. If spaces separate its columns, give --delimiter space.");
    }
  }

  private boolean mayBeSeveralColumns() {
    Set<Integer> words =
        sample.lines().stream()
            .map(line -> line.cell(0).split(" +").length)
            .collect(Collectors.toSet());
    return words.size() == 1 && !words.contains(1) && sample.measured().isEmpty();
  }

  /**
   * The table in a sheet that was turned into CSV, a record for each row.
   *
   * @param left the sheet's column of the first cell of a record
   */
  public static DelimitedText inSheet(
      TextBlock block, int left, ReadSettings options, FileWarnings warnings) {
    TableFinder finder = new TableFinder(block, ',', Encoding.UTF_8, options, warnings);
    TextBlock rows = finder.rows(finder.first, Encoding.UTF_8, true);
    if (!options.range().hasArea()) {
      finder.chooseSide(rows, left);
    }
    return new DelimitedText(List.of(rows), finder.layout, Encoding.UTF_8, warnings.file());
  }

  TableLayout layout() {
    return layout;
  }

  /** The first block, from the first row of data on. */
  TextBlock first() {
    return first;
  }

  /** The part of a block that lies within the range. */
  static TextBlock crop(TextBlock block, char delimiter, TableRange range, FileWarnings warnings) {
    if (!range.namesFirstRow() && !range.hasLastRow()) {
      return block;
    }
    TextBlock inside = block;
    Records records = new Records(block, delimiter, warnings.file());
    while (records.next()) {
      boolean above = records.line() < range.first();
      if (above) {
        inside = inside.startingAt(records.position(), records.nextLine());
      } else if (records.line() > range.last() && records.start() < inside.to()) {
        inside = inside.endingAt(records.start());
      }
      if ((above || records.line() > range.last()) && !records.isEmptyFrom(0)) {
        RowRole.OUTSIDE.record(records, Encoding.UTF_8, warnings);
      }
    }
    return inside;
  }

  /** A block with all that is no data set aside. */
  TextBlock rows(TextBlock block, Encoding encoding, boolean last) {
    TextBlock inside =
        crop(block, layout.delimiter(), range.within(0, 0, 0, range.last()), warnings);
    boolean ends = last || inside.to() < block.to();
    if (!ends && range.dropped().isEmpty() && !mayHoldNotes(inside)) {
      return inside;
    }
    BlockLines lines = new BlockLines(inside, layout, encoding, range, warnings.file());
    return new NoteRows(lines, sample, layout, range, warnings).trim(inside, ends);
  }

  /**
   * Whether a block within a large file is worth a closer look: the first lines have a heading or a
   * gap between rows. Others are spared the time.
   */
  private boolean mayHoldNotes(TextBlock block) {
    List<TextLine> lines = sample.lines();
    return block.bytes() == first.bytes()
        || IntStream.range(1, lines.size())
            .anyMatch(
                i ->
                    lines.get(i).number() > first.line()
                        && layout.width() > 2
                        && lines.get(i).filled() == 1
                        && lines.get(i).cell(0).chars().anyMatch(Character::isLetter)
                        && !sample.hasLabel(lines.get(i).cell(0), 0, 0));
  }

  /**
   * Of tables that stand side by side with an empty column between, keeps the longest, if the
   * others end well above it: the cells below them are no holes.
   */
  void chooseSide(TextBlock block, int left) {
    int width = layout.width();
    if (IntStream.range(1, width - 1).noneMatch(layout::isUnnamed)) {
      return;
    }
    int[] lengths = new int[width];
    DataRows rows = new DataRows(block, layout, warnings.trial());
    for (int row = 1; rows.next(); row++) {
      for (int j = 0; j < width; j++) {
        lengths[j] = rows.fields().isEmpty(j) ? lengths[j] : row;
      }
    }
    List<int[]> sides = new ArrayList<>();
    for (int from = 0, to = 0; from < width; from = ++to) {
      while (to < width && !(lengths[to] == 0 && layout.isUnnamed(to))) {
        to++;
      }
      if (IntStream.range(from, to).anyMatch(j -> !layout.isUnnamed(j))) {
        sides.add(new int[] {from, to - 1, Arrays.stream(lengths, from, to).max().orElse(0)});
      }
    }
    int[] longest = sides.stream().max(Comparator.comparingInt(side -> side[2])).orElse(new int[3]);
    List<int[]> shorter =
        sides.stream()
            .filter(side -> side[2] < longest[2] - 1 && 10L * side[2] < 9L * longest[2])
            .toList();
    if (!shorter.isEmpty()) {
      layout = layout.within(longest[0], longest[1]);
      int[] other = shorter.get(0);
      warnings.warn(
          "beside",
          warnings.file()
              + " has tables of different lengths side by side; that in columns "
              + TableRange.letters(left + longest[0])
              + " to "
              + TableRange.letters(left + longest[1])
              + " is read, and the rest is kept as typed. Pick another as in --range "
              + TableRange.letters(left + other[0])
              + layout.headerLine()
              + ":"
              + TableRange.letters(left + other[1])
              + (block.line() + other[2] - 1)
              + ".");
    }
  }
}
