package io.putback.formats;

import io.putback.api.DataException;
import java.util.Arrays;

/** Steps through the data rows of a block, past blank lines, comments and repeats of the header. */
final class Rows {
  private final Records records;
  private final Layout layout;
  private final Notes notes;
  private final int width;

  Rows(Block block, Layout layout, Notes notes) {
    this.records = new Records(block, layout.delimiter(), notes.file());
    this.layout = layout;
    this.notes = notes;
    this.width = layout.width();
  }

  /** The current row; it has at least as many fields as the table has columns. */
  Records fields() {
    return records;
  }

  boolean next() {
    while (records.next()) {
      records.check();
      if (isRow()) {
        return true;
      }
    }
    return false;
  }

  private boolean isRow() {
    if (records.isEmptyFrom(0)) {
      boolean row = records.count() >= width;
      if (row && width > 1) {
        notes.warn(
            "empty",
            "Line "
                + records.line()
                + " of "
                + notes.file()
                + " is a row with no known cell; any such row is filled with typical values. If it is a gap, or left over by a spreadsheet, remove it or make it a blank line.");
      }
      return row;
    }
    byte[] header = layout.header();
    if (width > 1
        && records.end() - records.start() == header.length
        && Arrays.equals(
            records.bytes(), records.start(), records.end(), header, 0, header.length)) {
      notes.warn(
          "again",
          "Line "
              + records.line()
              + " of "
              + notes.file()
              + " repeats the header; it is kept as typed and not used.");
      return false;
    }
    if (records.count() == width || (records.count() > width && records.isEmptyFrom(width))) {
      return true;
    }
    if (records.count() < width && records.bytes()[records.start()] == '#') {
      return false;
    }
    throw ragged();
  }

  private DataException ragged() {
    int count = records.count();
    return new DataException(
        "The row on line "
            + records.line()
            + " of "
            + notes.file()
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
            + ", or set --delimiter (now: "
            + Delimiters.describe(layout.delimiter())
            + ").");
  }
}
