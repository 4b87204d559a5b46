package io.putback.formats.layout;

import io.putback.formats.layout.BlockLines.Form;
import io.putback.formats.settings.TableRange;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.TextBlock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds what stands below and between the rows of a table: notes, sources, headings, or a second
 * table. A line is judged by how foreign it is to the columns, never by its words.
 */
final class NoteRows {
  /** Notes that have values among them are looked for in this many last lines. */
  private static final int LONGEST_FOOTER = 100;

  private enum Verdict {
    DATA,
    /** No value shows it to be data, and nothing shows it to be a note. */
    OPEN,
    LIKELY,
    SURE
  }

  private final BlockLines lines;
  private final FirstLines sample;
  private final TableRange range;
  private final FileWarnings warnings;
  private final int width;
  private final boolean gapsTell;
  private final boolean titled;
  private final List<Long> aside = new ArrayList<>();
  private final List<Long> notes = new ArrayList<>();
  private final List<Long> doubts = new ArrayList<>();

  private boolean headings;

  NoteRows(
      BlockLines lines,
      FirstLines sample,
      TableLayout layout,
      TableRange range,
      FileWarnings warnings) {
    this.lines = lines;
    this.sample = sample;
    width = layout.width();
    titled =
        sample.lines().get(0).number() < layout.headerLine()
            && !sample.lines().get(0).cell(0).startsWith("#");
    this.range = range;
    this.warnings = warnings;
    int gaps = 0;
    int rows = 0;
    for (int i = 1; i < lines.size(); i++) {
      rows += lines.isGap(i) ? 0 : 1;
      gaps += !lines.isGap(i) && lines.isGap(i - 1) ? 1 : 0;
    }
    // In a file with a blank line after every row, a gap says nothing.
    gapsTell = gaps < 2 || 4 * gaps < 3 * rows;
  }

  /** The block with all that is no data set aside; only the last block has a footer. */
  TextBlock trim(TextBlock block, boolean last) {
    int end = lines.size();
    if (last) {
      int other = range.hasLastRow() ? end : otherTable();
      end = footer(other);
      if (other < lines.size()) {
        setAsideTable(other);
      }
    }
    for (int i = 0; i < end; i++) {
      if (range.drops(lines.number(i))) {
        aside.add(lines.number(i));
        RowRole.OUTSIDE.record(lines.line(i), warnings);
      } else if (lines.form(i) == Form.LONE || lines.form(i) == Form.RAGGED) {
        judgeBetweenRows(i);
      }
    }
    Collections.sort(notes);
    RowRole.NOTE.warn(notes, range, warnings);
    RowRole.NOTE.doubt(doubts, range, warnings);
    return (end == lines.size() ? block : block.endingAt(lines.start(end))).without(aside);
  }

  private boolean followsGap(int index) {
    return gapsTell && index > 0 && lines.isGap(index - 1);
  }

  /** Where a second table or a block of details starts, after a gap; otherwise the end. */
  private int otherTable() {
    for (int i = 1, rows = 0; i < lines.size(); i++) {
      rows += lines.form(i - 1) == Form.FULL ? 1 : 0;
      if (rows < 2 || lines.isGap(i) || !followsGap(i) || judge(i) == Verdict.DATA) {
        continue;
      }
      for (int k = i; k < Math.min(i + 5, lines.size() - 1) && lines.form(k) != Form.PASSED; k++) {
        if (!lines.isGap(k) && judge(k) == Verdict.DATA) {
          break;
        }
        if (!lines.isGap(k)
            && !lines.isGap(k + 1)
            && startsTable(k)
            && !range.adds(lines.number(k))) {
          return i;
        }
      }
    }
    return lines.size();
  }

  /** Whether a line names columns, above a line with values. */
  private boolean startsTable(int index) {
    TextLine line = lines.line(index);
    TextLine next = lines.line(index + 1);
    int named = 0;
    int own = 0;
    for (int j = 0; j < line.cells().size(); j++) {
      String cell = line.cell(j);
      boolean word = !sample.isMissing(cell) && !FirstLines.isValue(cell);
      named += word && FirstLines.isValue(next.cell(j)) ? 1 : 0;
      own += sample.fits(cell, j) ? 1 : 0;
    }
    boolean oneWord =
        named == 1
            && (index + 2 >= lines.size()
                || lines.line(index + 2).cells().stream().noneMatch(FirstLines::isValue)
                || (lines.form(index) == Form.FULL
                    && line.filled() == width
                    && width > 2
                    && !sample.isWord(line.cell(0), 0)
                    && sample.measured().cardinality() > 1));
    return line.names() > 1
        && named > 0
        && own == 0
        && !oneWord
        && line.cells().size() == next.cells().size()
        && !lines.isSpaced(index);
  }

  private void setAsideTable(int from) {
    long first = lines.number(from);
    RowRole.OTHER_TABLE.record(
        first, lines.number(lines.size() - 1), lines.line(from).text(), warnings);
    warnings.warn(
        "other",
        warnings.line(first)
            + " starts another table; it and all below it are kept as typed, and neither used nor filled. To fill that one instead, give its rows, as in --range "
            + headerFrom(from)
            + ":.");
  }

  private long headerFrom(int from) {
    int index = from;
    while (lines.isGap(index) || !startsTable(index)) {
      index++;
    }
    return lines.number(index);
  }

  /** Sets the footer above {@code end} aside, and returns where the data ends. */
  private int footer(int end) {
    int start = end;
    int data = 0;
    int others = 0;
    for (int i = end - 1; i >= 0 && !range.adds(lines.number(i)); i--) {
      if (lines.isGap(i) || lines.form(i) == Form.PASSED) {
        continue;
      }
      Verdict verdict = judge(i);
      data += verdict == Verdict.DATA ? 1 : 0;
      others += verdict == Verdict.DATA ? 0 : 1;
      if (data > 5 || (data > 0 && end - i > LONGEST_FOOTER)) {
        break;
      }
      // A few details with values, such as the date of the export, may stand among notes.
      boolean mostlyNotes = data == 0 || (followsGap(i) && others > data);
      boolean heads = verdict == Verdict.OPEN && start == i + 1 && start < end && isName(i);
      if (mostlyNotes && (heads || isNote(verdict))) {
        start = i;
      }
    }
    if (IntStream.range(0, start)
        .noneMatch(i -> lines.form(i) == Form.FULL || lines.form(i) == Form.LONE)) {
      start = end;
    }
    for (int i = start; i < end; i++) {
      setAside(i);
    }
    boolean beforeText = start < lines.size();
    while (start > 0
        && !range.adds(lines.number(start - 1))
        && (beforeText ? lines.isGap(start - 1) : lines.form(start - 1) == Form.BLANK)) {
      start--;
    }
    return start;
  }

  /** A range that names its last row has settled what is only likely. */
  private boolean isNote(Verdict verdict) {
    return verdict == Verdict.SURE || (verdict == Verdict.LIKELY && !range.hasLastRow());
  }

  private void setAside(int index) {
    if (!lines.isGap(index)) {
      TextLine line = lines.line(index);
      boolean comment = line.cell(0).startsWith("#");
      (comment ? RowRole.COMMENT : RowRole.NOTE).record(line, warnings);
      if (!comment && !range.drops(line.number())) {
        notes.add(line.number());
      }
    }
  }

  private void judgeBetweenRows(int index) {
    Verdict verdict = range.adds(lines.number(index)) ? Verdict.DATA : judge(index);
    boolean bare =
        verdict != Verdict.DATA && width > 2 && lines.form(index) == Form.LONE && isName(index);
    // In a report with titles, a name alone on top is a heading, and so are others like it.
    headings |= bare && index == 0 && titled && !range.hasLastRow();
    if (bare && headings && index + 1 < lines.size() && lines.form(index + 1) == Form.FULL) {
      verdict = Verdict.SURE;
    }
    boolean led = followsGap(index) || (index > 0 && aside.contains(lines.number(index - 1)));
    if (verdict == Verdict.SURE
        || (isNote(verdict) && led && (width > 2 || lines.form(index - 1) != Form.EMPTY))) {
      setAside(index);
      aside.add(lines.number(index));
      for (int step : new int[] {-1, 1}) {
        for (int i = index + step; i >= 0 && i < lines.size() && lines.isGap(i); i += step) {
          aside.add(lines.number(i));
        }
      }
    } else if (bare) {
      doubts.add(lines.number(index));
    }
  }

  /** Whether a line has a word in its first cell and nothing else, like a heading. */
  private boolean isName(int index) {
    TextLine line = lines.line(index);
    return line.filled() == 1
        && line.cell(0).length() > 2
        && line.cell(0).chars().noneMatch(Character::isDigit)
        && width > 1;
  }

  private Verdict judge(int index) {
    TextLine line = lines.line(index);
    int first = line.firstFilled();
    String text = line.cell(first);
    boolean ragged = lines.form(index) == Form.RAGGED;
    boolean gap = followsGap(index);
    if (sample.fits(text, first) || (sample.isMarker(text) && !ragged) || lines.isBroken(index)) {
      // "1, Provisional" has a word where the table has numbers.
      return gap && !sample.hasValues(line) && line.filled() > 1 ? Verdict.OPEN : Verdict.DATA;
    }
    boolean measured = sample.measured().get(first);
    if (!measured && sample.hasLabel(text, first, line.number()) && !ragged) {
      return Verdict.DATA;
    }
    if (lines.form(index) == Form.FULL && width > 1) {
      return judgeCells(line, index, gap);
    }
    if (sample.isMissing(text) || (measured && !sample.isWord(text, first))) {
      return Verdict.OPEN;
    }
    ColumnTexts column = lines.column(first);
    if (column.has(text) && width > 1) {
      return Verdict.DATA;
    }
    if (width == 1 && !ragged) {
      boolean prose = measured ? text.contains(" ") : gap && text.contains(" ");
      return prose
              && (gap || new ColumnTexts().isMarkedAsNote(text))
              && (measured || column.isMarkedAsNote(text))
          ? Verdict.LIKELY
          : Verdict.DATA;
    }
    boolean letters = text.chars().anyMatch(Character::isLetter);
    boolean valued = ragged && sample.hasValue(line) && !lines.isSpaced(index);
    boolean sentence =
        column.isSentence(valued ? text : line.text())
            || (ragged
                && line.cells().size() == 1
                && text.contains(" ")
                && letters
                && !column.anyMatch(other -> other.contains(" ")));
    if (column.isMarkedAsNote(text) || (sentence && (gap || measured || (ragged && !valued)))) {
      return Verdict.SURE;
    }
    boolean word = letters && text.length() > 2 && text.chars().noneMatch(Character::isDigit);
    if (measured && word && width > 2 && !ragged) {
      return Verdict.SURE;
    }
    boolean foreign =
        word
            && !ragged
            && (measured
                || (width > 2
                    && text.length() > 3
                    && column.surprise(text) > 2
                    && column.repeats()));
    return (gap && (letters || line.filled() == 1) && !valued) || (sentence && !valued) || foreign
        ? Verdict.LIKELY
        : Verdict.OPEN;
  }

  /** Judges a line with several cells, and as many as the table has columns. */
  private Verdict judgeCells(TextLine line, int index, boolean gap) {
    int first = line.firstFilled();
    String text = line.cell(first);
    int values = 0;
    int words = 0;
    for (int j = 0; j < width; j++) {
      values += sample.fits(line.cell(j), j) ? 1 : 0;
      words += sample.isWord(line.cell(j), j) ? 1 : 0;
    }
    boolean spaced = lines.isSpaced(index) && !sample.isSpaced();
    if (values > 0 && !spaced && !(gap && line.filled() == 2)) {
      return Verdict.DATA;
    }
    ColumnTexts column = lines.column(first);
    if (spaced
        && !column.has(text)
        && (gap || column.isMarkedAsNote(text) || column.isSentence(text))) {
      return Verdict.SURE;
    }
    if (values == 0 && words > 0) {
      return gap || text.endsWith(":") ? Verdict.LIKELY : Verdict.OPEN;
    }
    if (gap && !column.has(text) && column.isMarkedAsNote(text)) {
      return Verdict.LIKELY;
    }
    return values > 0 || sample.measured().isEmpty() ? Verdict.DATA : Verdict.OPEN;
  }
}
