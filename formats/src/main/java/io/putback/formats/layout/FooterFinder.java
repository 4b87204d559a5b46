package io.putback.formats.layout;

import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads the bottom of a file: blank lines, notes, a row of totals, and where the data ends. */
final class FooterFinder {
  private static final Set<String> TOTALS =
      Set.of(
          "total", "totals", "total:", "grand total", "sum", "summe", "gesamt", "totale", "totaal");

  private enum Role {
    ROW,
    BLANK,
    EMPTY,
    NOTE,
    TOTAL
  }

  private record FooterLine(Role role, int start, long number) {}

  private FooterFinder() {}

  /** The last block without what lies below the data. */
  static TextBlock trim(
      TextBlock block, TableLayout layout, Encoding encoding, FileWarnings warnings) {
    List<FooterLine> lines = new ArrayList<>();
    Records records = new Records(block, layout.delimiter(), warnings.file());
    int totals = 0;
    while (records.next()) {
      Role role = role(records, layout, encoding);
      totals += role == Role.TOTAL ? 1 : 0;
      lines.add(new FooterLine(role, records.start(), records.line()));
    }
    int end = skip(lines, lines.size(), EnumSet.of(Role.BLANK));
    int gap = skip(lines, end, EnumSet.of(Role.BLANK, Role.EMPTY, Role.NOTE));
    // A short line straight after the data is a row cut short, not a note.
    while (gap < end && lines.get(gap).role == Role.NOTE) {
      gap++;
    }
    if (lines.subList(gap, end).stream().anyMatch(line -> line.role == Role.NOTE)) {
      end = gap;
      warnings.warn(
          "footer",
          "The table in "
              + warnings.file()
              + " is taken to end before line "
              + lines.get(end).number
              + "; the text below it is kept as typed and not used.");
    }
    int rows = skip(lines, end, EnumSet.of(Role.BLANK, Role.EMPTY));
    if (rows > 2 && totals == 1 && lines.get(rows - 1).role == Role.TOTAL && layout.width() > 1) {
      warnings.warn(
          "totals",
          warnings.line(lines.get(rows - 1).number)
              + " is taken as a row of totals; it is kept as typed, and neither used nor filled.");
      end = skip(lines, rows - 1, EnumSet.of(Role.BLANK, Role.EMPTY));
    }
    return end == lines.size() ? block : block.endingAt(lines.get(end).start);
  }

  private static int skip(List<FooterLine> lines, int from, Set<Role> roles) {
    int end = from;
    while (end > 0 && roles.contains(lines.get(end - 1).role)) {
      end--;
    }
    return end;
  }

  private static Role role(Records records, TableLayout layout, Encoding encoding) {
    if (records.isEmptyFrom(0)) {
      return records.isBlankLine() ? Role.BLANK : Role.EMPTY;
    }
    int first = 0;
    while (records.isEmpty(first)) {
      first++;
    }
    byte initial = records.bytes()[records.start(first)];
    if (records.isBroken() || (initial >= '-' && initial <= '9')) {
      return Role.ROW;
    }
    String text = records.text(first, encoding);
    if (records.count() == 1 && (text.equals("```") || text.equals("\u001a"))) {
      return Role.BLANK;
    }
    if (TOTALS.contains(text.toLowerCase(Locale.ROOT))) {
      return Role.TOTAL;
    }
    boolean sentence =
        layout.width() > 2
            && records.isEmptyFrom(1)
            && (text.contains(": ") || text.split(" ").length > 3);
    return sentence || (records.count() < layout.width() && records.count() * 2 <= layout.width())
        ? Role.NOTE
        : Role.ROW;
  }
}
