package io.putback.formats.layout;

import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.Records;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A record's cells as text, with the places and line numbers of its start and of the next record.
 *
 * @param filled how many cells are not empty
 * @param names how many of those differ
 */
record TextLine(
    List<String> cells,
    BitSet quoted,
    int start,
    int end,
    int next,
    long number,
    long nextNumber,
    int filled,
    int names) {
  static TextLine of(Records records, Encoding encoding) {
    List<String> cells = new ArrayList<>(records.count());
    BitSet quoted = new BitSet();
    Set<String> names = new HashSet<>();
    int filled = 0;
    for (int i = 0; i < records.count(); i++) {
      String cell = DistinctTexts.strip(records.text(i, encoding));
      cells.add(cell);
      quoted.set(i, records.isQuoted(i));
      if (!cell.isEmpty()) {
        filled++;
        names.add(cell);
      }
    }
    return new TextLine(
        cells,
        quoted,
        records.start(),
        records.end(),
        records.position(),
        records.line(),
        records.nextLine(),
        filled,
        names.size());
  }

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Whether a space follows the first comma, as in a sentence. */
  boolean isSpaced(byte[] bytes) {
    for (int at = start; at + 1 < end && !quoted.get(0); at++) {
      if (bytes[at] == ',') {
        return bytes[at + 1] == ' ';
      }
    }
    return false;
  }

  /** The first column that is not empty, or 0. */
  int firstFilled() {
    return IntStream.range(0, cells.size()).filter(j -> !cell(j).isEmpty()).findFirst().orElse(0);
  }

  /** The cells that are not empty, to show to the user. */
  String text() {
    return cells.stream()
        .filter(cell -> !cell.isEmpty())
        .limit(20)
        .collect(Collectors.joining(", "));
  }
}
