package io.putback.formats.settings;

import io.putback.api.OptionException;
import io.putback.formats.text.FileWarnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the user, or a workbook, says that the table lies. Rows are a sheet's rows or a text's
 * lines, from 1; columns count from 0.
 *
 * @param table the name of a table that a workbook declares, or nothing
 * @param added the first and last row of each span that is data, whatever it looks like
 * @param dropped the same for the spans that are not
 */
public record TableRange(
    String text,
    String table,
    int left,
    int right,
    long first,
    long last,
    List<long[]> added,
    List<long[]> dropped) {
  public static final TableRange ALL =
      new TableRange("", "", 0, Integer.MAX_VALUE, 0, Long.MAX_VALUE, List.of(), List.of());

  private static final String CELL = "\\$?([A-Za-z]{0,3})\\$?([1-9]\\d{0,11})?";
  private static final Pattern AREA = Pattern.compile(CELL + ":" + CELL);
  private static final Pattern ROWS =
      Pattern.compile("([-+])([1-9]\\d{0,11})(?::([1-9]\\d{0,11}))?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_.]*");

  /** Reads "B3:E40", "3:", a table's name, "+17" or "-20:22", or several with commas between. */
  public static TableRange parse(String text) {
    TableRange area = ALL;
    String table = "";
    List<long[]> added = new ArrayList<>();
    List<long[]> dropped = new ArrayList<>();
    for (String part : text.strip().split("\\s*,\\s*", -1)) {
      Matcher form = ROWS.matcher(part);
      boolean open = area.text.isEmpty() && table.isEmpty();
      if (form.matches()) {
        long[] span = {row(form.group(2), 0), row(form.group(3), row(form.group(2), 0))};
        check(span[0] <= span[1], text);
        (form.group(1).equals("+") ? added : dropped).add(span);
      } else if (form.usePattern(AREA).matches()) {
        area =
            new TableRange(
                part,
                "",
                column(form.group(1), 0),
                column(form.group(3), ALL.right),
                row(form.group(2), 0),
                row(form.group(4), ALL.last),
                added,
                dropped);
        check(open && area.left <= area.right && area.first <= area.last, text);
      } else {
        check(open && NAME.matcher(part).matches(), text);
        table = part;
      }
    }
    return new TableRange(
        text.strip(),
        table,
        area.left,
        area.right,
        area.first,
        area.last,
        List.copyOf(added),
        List.copyOf(dropped));
  }

  private static void check(boolean sound, String text) {
    if (!sound) {
      throw new OptionException(
          "The setting `range` takes cells as in B3:E40, rows as in 3:40, or a table's name, and after commas +17 for a row that is data or -17 for one that is not; "
              + FileWarnings.quote(text)
              + " is none of these.");
    }
  }

  private static long row(@Nullable String digits, long otherwise) {
    return digits == null ? otherwise : Long.parseLong(digits);
  }

  private static int column(String letters, int otherwise) {
    return letters.isEmpty()
        ? otherwise
        : letters
                .toUpperCase(Locale.ROOT)
                .chars()
                .reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1)
            - 1;
  }

  /** A column's letters, as a spreadsheet shows them. */
  public static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  /** This range's single rows, within another area. */
  public TableRange within(int newLeft, int newRight, long newFirst, long newLast) {
    return new TableRange(text, "", newLeft, newRight, newFirst, newLast, added, dropped);
  }

  public boolean hasColumns() {
    return left > 0 || right < ALL.right;
  }

  public boolean namesFirstRow() {
    return first > 0;
  }

  public boolean hasLastRow() {
    return last < ALL.last;
  }

  public boolean hasArea() {
    return hasColumns() || namesFirstRow() || hasLastRow();
  }

  public boolean adds(long row) {
    return holds(added, row);
  }

  public boolean drops(long row) {
    return holds(dropped, row);
  }

  private static boolean holds(List<long[]> spans, long row) {
    return !spans.isEmpty() && spans.stream().anyMatch(span -> span[0] <= row && row <= span[1]);
  }

  /** The option that says this and also that the rows, in rising order, are data or are not. */
  public String flag(boolean data, List<Long> rows) {
    StringJoiner parts = new StringJoiner(",");
    if (!text.isEmpty()) {
      parts.add(text.replaceAll("[$\\s]", ""));
    }
    for (int from = 0, to = 0; from < rows.size(); from = ++to) {
      while (to + 1 < rows.size() && rows.get(to + 1) == rows.get(to) + 1) {
        to++;
      }
      parts.add((data ? "+" : "-") + rows.get(from) + (to > from ? ":" + rows.get(to) : ""));
    }
    return (parts.toString().startsWith("-") ? "--range=" : "--range ") + parts;
  }
}
