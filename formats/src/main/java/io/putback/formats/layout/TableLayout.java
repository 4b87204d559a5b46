package io.putback.formats.layout;

import java.util.BitSet;
import java.util.List;

/**
 * Where a table lies in delimited text.
 *
 * @param names a distinct name for each column
 * @param typedNames the names as the header has them
 * @param header the header's bytes, by which a repeat of it is known; empty if there is none
 * @param quoted the columns whose known cells are in quotes
 * @param marker how the file spells a hole
 * @param left the first column of the table, and {@code right} its last; others lie beside it
 */
public record TableLayout(
    char delimiter,
    List<String> names,
    List<String> typedNames,
    byte[] header,
    long headerLine,
    BitSet quoted,
    String marker,
    int left,
    int right) {
  /** That of CSV of our own making, in which every record is a row. */
  public static TableLayout plain(List<String> names) {
    return new TableLayout(',', names, names, new byte[0], 1, new BitSet(), "", 0, names.size());
  }

  TableLayout within(int first, int last) {
    return new TableLayout(
        delimiter, names, typedNames, header, headerLine, quoted, marker, first, last);
  }

  public boolean isBeside(int column) {
    return column < left || column > right;
  }

  public int width() {
    return names.size();
  }

  public boolean isUnnamed(int column) {
    return hasHeader() && typedNames.get(column).isEmpty();
  }

  public boolean hasHeader() {
    return headerLine > 0;
  }
}
