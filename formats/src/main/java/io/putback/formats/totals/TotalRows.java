package io.putback.formats.totals;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.formats.layout.DataRows;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.layout.RowRole;
import io.putback.formats.settings.TableRange;
import io.putback.formats.text.FileWarnings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the totals of one file, whole or chunk by chunk. A large file is searched at its start and
 * its end, and in between only if the start has subtotals, so that a plain table costs no time.
 */
public final class TotalRows {
  private static final int MOST_COLUMNS = 24;
  private static final int MOST_STUBS = 4;
  private static final int MOST_LEVELS = 6;

  /** Subtotals show within this many rows, if there are any. */
  private static final int PROBE = 600;

  private final TableRange range;
  private final FileWarnings warnings;
  private final Map<Integer, CellSums> earlier = new HashMap<>();
  private final Set<Long> found = new TreeSet<>();
  private final Set<Long> doubts = new TreeSet<>();
  private boolean started;
  private boolean subtotals;

  public TotalRows(TableRange range, FileWarnings warnings) {
    this.range = range;
    this.warnings = warnings;
  }

  /** Sets aside the rows that a workbook declares to be totals, or whose formulas show it. */
  public DelimitedText declared(DelimitedText text, Set<Long> lines) {
    return setAside(
        text, lines.stream().filter(line -> !range.adds(line)).collect(Collectors.toSet()));
  }

  /**
   * The text without the totals that its table has, if it has any.
   *
   * @param unread for each column, the rows that have text in place of a value
   * @param last whether the file ends here
   */
  public Optional<DelimitedText> find(
      DelimitedText text, Table table, BitSet[] unread, boolean last) {
    List<Column> numbers =
        table.columns().stream()
            .filter(column -> column.type() == ColumnType.NUMERIC)
            .limit(MOST_COLUMNS)
            .toList();
    BitSet totals = new BitSet();
    Set<Long> lines = new HashSet<>();
    int offset = 0;
    for (int b = 0; b < text.blocks().size(); b++) {
      boolean ends = last && b == text.blocks().size() - 1;
      if (!started || subtotals || ends) {
        List<RowWindow.Row> rows = rows(text, b, table, unread, b == 0 || subtotals ? offset : -1);
        int from = rows.isEmpty() ? 0 : rows.get(0).index();
        int to = from + rows.size();
        IntFunction<CellSums> elsewhere =
            j ->
                sums(numbers.get(j), from, to, totals).plus(earlier.getOrDefault(j, CellSums.NONE));
        for (RowWindow.Row row :
            search(new RowWindow(numbers, rows), elsewhere, !started && last, ends)) {
          totals.set(row.index());
          lines.add(row.line());
        }
        offset += rows.size();
        started = true;
      }
    }
    for (int j = 0; !last && j < numbers.size(); j++) {
      earlier.merge(j, sums(numbers.get(j), 0, 0, totals), CellSums::plus);
    }
    DelimitedText rest = setAside(text, lines);
    if (last) {
      RowRole.TOTAL.warn(List.copyOf(found), range, warnings);
      RowRole.TOTAL.doubt(
          doubts.stream().filter(line -> !found.contains(line)).toList(), range, warnings);
    }
    return lines.isEmpty() ? Optional.empty() : Optional.of(rest);
  }

  /** The sums of a column without the totals and the rows from {@code from} to {@code to}. */
  private static CellSums sums(Column column, int from, int to, BitSet totals) {
    CellSums sums = CellSums.NONE;
    for (int row = 0; row < column.size(); row++) {
      if ((row < from || row >= to) && !totals.get(row)) {
        sums = sums.plus(CellSums.of(column.value(row)));
      }
    }
    return sums;
  }

  /** Takes totals out level by level, since a higher one sums up what the lower ones leave. */
  private List<RowWindow.Row> search(
      RowWindow whole, IntFunction<CellSums> elsewhere, boolean top, boolean end) {
    List<RowWindow.Row> totals = new ArrayList<>();
    RowWindow window = whole;
    for (int level = 0; level < MOST_LEVELS && window.size() > 2; level++) {
      List<RowWindow.Row> rows = !started || subtotals ? between(window) : List.of();
      subtotals |= !rows.isEmpty();
      if (rows.isEmpty()) {
        GrandTotals totalsOf = new GrandTotals(window, elsewhere);
        GrandTotals.Finding best =
            Stream.of(
                    end ? totalsOf.atEnd() : GrandTotals.NONE,
                    top
                        ? new GrandTotals(window.reversed(), elsewhere).atStart()
                        : GrandTotals.NONE,
                    top && end ? totalsOf.inside() : GrandTotals.NONE)
                .max(Comparator.comparingDouble(GrandTotals.Finding::bits))
                .orElseThrow();
        boolean settled = range.hasLastRow() && !best.isSure();
        if (!best.isEnough() && best.isWorthAWarning() && !settled) {
          best.rows().stream()
              .map(RowWindow.Row::line)
              .filter(line -> !range.adds(line))
              .forEach(doubts::add);
        }
        rows = best.isEnough() && !settled ? best.rows() : List.of();
      }
      Set<RowWindow.Row> gone = new HashSet<>(rows);
      if (gone.isEmpty()) {
        break;
      }
      rows.stream().filter(row -> !range.adds(row.line())).forEach(totals::add);
      window = window.with(window.rows().stream().filter(row -> !gone.contains(row)).toList());
    }
    return totals;
  }

  private List<RowWindow.Row> between(RowWindow window) {
    boolean worthIt =
        subtotals
            || window.size() <= PROBE
            || !Subtotals.in(window.with(window.rows().subList(0, PROBE))).isEmpty();
    List<RowWindow.Row> rows = worthIt ? Subtotals.in(window) : List.of();
    return rows.isEmpty() ? Subtotals.margins(window) : rows;
  }

  /** The rows of a block, which start at an offset in the table or, if that is negative, end it. */
  private static List<RowWindow.Row> rows(
      DelimitedText text, int block, Table table, BitSet[] unread, int offset) {
    int[] stubs =
        IntStream.range(0, table.columnCount())
            .filter(j -> table.column(j).knownCount() > 0 && !text.layout().isBeside(j))
            .filter(j -> j == 0 || !isMeasured(table.column(j)) || !unread[j].isEmpty())
            .limit(MOST_STUBS)
            .toArray();
    FileWarnings unheard = new FileWarnings(text.name());
    int index = offset;
    if (offset < 0) {
      index = table.rowCount();
      for (DataRows rows = new DataRows(text.blocks().get(block), text.layout(), unheard);
          rows.next(); ) {
        index--;
      }
    }
    List<RowWindow.Row> found = new ArrayList<>();
    for (DataRows rows = new DataRows(text.blocks().get(block), text.layout(), unheard);
        rows.next();
        index++) {
      String[] names = new String[stubs.length];
      for (int i = 0; i < stubs.length; i++) {
        Column column = table.column(stubs[i]);
        if (column.isMissing(index) && !unread[stubs[i]].get(index)) {
          names[i] = "";
        } else if (!column.isMissing(index) && column.type() != ColumnType.IGNORED) {
          names[i] = column.hasLabels() ? column.label(index) : RowWindow.VALUE;
        } else {
          names[i] = rows.fields().text(stubs[i], text.encoding()).strip();
        }
      }
      found.add(new RowWindow.Row(index, rows.fields().line(), names));
    }
    return found;
  }

  private static boolean isMeasured(Column column) {
    return column.type() == ColumnType.NUMERIC || column.type() == ColumnType.DATE;
  }

  /** Lists the totals, and sets them aside with the empty rows that set them off. */
  private DelimitedText setAside(DelimitedText text, Set<Long> totals) {
    if (totals.isEmpty()) {
      return text;
    }
    NavigableSet<Long> lines = new TreeSet<>();
    List<Long> empty = new ArrayList<>();
    boolean[] afterTotal = {false};
    text.rescan(
        (row, fields) -> {
          if (totals.contains(fields.line())) {
            RowRole.TOTAL.record(fields, text.encoding(), warnings);
            found.add(fields.line());
            lines.add(fields.line());
            lines.addAll(empty);
            afterTotal[0] = true;
          } else if (fields.isEmptyFrom(0) && !range.adds(fields.line())) {
            (afterTotal[0] ? lines : empty).add(fields.line());
          } else {
            empty.clear();
            afterTotal[0] = false;
          }
        });
    return text.without(lines);
  }
}
