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
 */
public record TableLayout(
    char delimiter,
    List<String> names,
    List<String> typedNames,
    byte[] header,
    long headerLine,
    BitSet quoted,
    String marker) {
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
