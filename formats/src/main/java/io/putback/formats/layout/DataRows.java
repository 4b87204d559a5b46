package io.putback.formats.layout;

import io.putback.api.DataException;
import io.putback.formats.text.BlockFields;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.util.Arrays;

/** Steps through the data rows of a block, past blank lines, comments and repeats of the header. */
public final class DataRows {
  private final TextBlock block;
  private final Records records;
  private final TableLayout layout;
  private final FileWarnings warnings;
  private final int width;

  public DataRows(TextBlock block, TableLayout layout, FileWarnings warnings) {
    this.records = new Records(block, layout.delimiter(), warnings.file());
    this.block = block;
    this.layout = layout;
    this.warnings = warnings;
    this.width = layout.width();
  }

  /** The current row; it has at least as many fields as the table has columns. */
  public Records fields() {
    return records;
  }

  public boolean next() {
    while (records.next()) {
      if (block.isAside(records.line())) {
        continue;
      }
      records.check();
      if (isRow()) {
        return true;
      }
    }
    return false;
  }

  /** Finds the fields of all the rows at once, in place of stepping through them. */
  void split(BlockFields into) {
    if (block.aside().length == 0 && into.splitPlain(block) && areAllRows(into)) {
      return;
    }
    into.clear(block);
    while (next()) {
      into.add(records);
    }
  }

  /** Whether no line is empty or repeats the header. */
  private boolean areAllRows(BlockFields lines) {
    byte[] header = layout.header();
    for (int first = 0; first < lines.count(); first += width) {
      int from = lines.start(first);
      int to = lines.end(first + width - 1);
      if (to - from < width
          || (to - from == header.length
              && Arrays.equals(lines.bytes(), from, to, header, 0, header.length))) {
        return false;
      }
    }
    return true;
  }

  private boolean isRow() {
    if (records.isEmptyFrom(0)) {
      boolean row = records.count() >= width;
      if (row && width > 1) {
        warnings.warn(
            "empty",
            warnings.line(records.line())
                + " is a row with no known cell; any such row is filled with typical values. If it is a gap, or left over by a spreadsheet, remove it or make it a blank line.");
      }
      return row;
    }
    if (repeatsHeader(records, layout)) {
      RowRole.REPEAT.record(records, Encoding.UTF_8, warnings);
      warnings.warn(
          "again",
          warnings.line(records.line()) + " repeats the header; it is kept as typed and not used.");
      return false;
    }
    if (records.count() == width || (records.count() > width && records.isEmptyFrom(width))) {
      return true;
    }
    if (isComment(records, width)) {
      RowRole.COMMENT.record(records, Encoding.UTF_8, warnings);
      return false;
    }
    throw ragged();
  }

  static boolean repeatsHeader(Records records, TableLayout layout) {
    byte[] header = layout.header();
    return layout.width() > 1
        && records.end() - records.start() == header.length
        && Arrays.equals(records.bytes(), records.start(), records.end(), header, 0, header.length);
  }

  static boolean isComment(Records records, int width) {
    return records.count() < width && records.bytes()[records.start()] == '#';
  }

  private DataException ragged() {
    int count = records.count();
    return new DataException(
        "The row on line "
            + records.line()
            + " of "
            + warnings.file()
            + " has "
            + count
            + (count == 1 ? " cell" : " cells")
            + ", but "
            + (layout.hasHeader() ? "the header has " : "the first row has ")
            + width
            + "; "
            + (count < width
                ? "give it a cell, which may be empty, for each column"
                : "put quotes around a cell that holds the delimiter")
            + ", or give the setting `delimiter` (now: "
            + Delimiters.describe(layout.delimiter())
            + "). If it is no row of the table, give the setting `range` -"
            + records.line()
            + ".");
  }
}
