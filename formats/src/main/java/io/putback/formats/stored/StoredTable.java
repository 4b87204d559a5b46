package io.putback.formats.stored;

import io.putback.api.Column;
import io.putback.api.DataException;
import io.putback.api.Table;
import io.putback.formats.columns.ParsedTable;
import io.putback.formats.columns.TypedColumn;
import io.putback.formats.edits.CellEdits;
import io.putback.formats.edits.PlainCsv;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.spi.ColumnChanges;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredColumn.Kind;
import io.putback.formats.text.FileWarnings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Typed columns, and the table that they make. */
public record StoredTable(List<StoredColumn> columns, ParsedTable contents) {
  /** {@code firstRow} counts the file's rows before these. */
  public static StoredTable of(
      List<StoredColumn> columns, ReadSettings options, long firstRow, FileWarnings warnings) {
    options.checkNames(columns.stream().map(StoredColumn::name).toList());
    List<TypedColumn> types = new ArrayList<>();
    List<Column> read = new ArrayList<>();
    BitSet[] strays = new BitSet[columns.size()];
    for (int j = 0; j < strays.length; j++) {
      ColumnReading reading = new ColumnReading(columns.get(j), options, warnings);
      strays[j] = new BitSet();
      types.add(reading.type());
      read.add(reading.column(types.get(j).spelling(), strays[j], firstRow));
    }
    return new StoredTable(columns, new ParsedTable(Table.of(read), types, strays));
  }

  /** The same column of several parts, one below the other. */
  public static StoredColumn stacked(List<StoredColumn> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    TreeMap<Integer, StoredColumn> byStart = new TreeMap<>();
    Map<Integer, String> codes = new HashMap<>();
    double[] numbers =
        new double[Math.toIntExact(parts.stream().mapToLong(StoredColumn::size).sum())];
    int next = 0;
    for (StoredColumn part : parts) {
      int start = next;
      byStart.put(start, part);
      System.arraycopy(part.numbers(), 0, numbers, start, part.size());
      part.missingCodes().forEach((row, code) -> codes.put(start + row, code));
      next += part.size();
    }
    boolean other = parts.stream().anyMatch(part -> part.kind() == Kind.OTHER);
    return parts
        .get(0)
        .withCells(other ? Kind.OTHER : parts.get(0).kind(), numbers)
        .withMissingCodes(codes)
        .withTexts(
            row -> {
              Map.Entry<Integer, StoredColumn> part =
                  Objects.requireNonNull(byStart.floorEntry(row));
              return part.getValue().text(row - part.getKey());
            });
  }

  /** How many of a column's holes have each code. */
  public Map<String, Long> missingCodes(int column) {
    return columns.get(column).missingCodes().values().stream()
        .collect(Collectors.groupingBy(code -> code, TreeMap::new, Collectors.counting()));
  }

  /** The edits of some rows, in the terms of the file. */
  public List<ColumnChanges> changes(CellEdits edits, int from, int to) {
    return IntStream.range(0, columns.size()).mapToObj(j -> changes(edits, j, from, to)).toList();
  }

  private ColumnChanges changes(CellEdits edits, int j, int from, int to) {
    StoredColumn column = columns.get(j);
    boolean direct = ColumnReading.isDirect(column, edits.after(j).type());
    BitSet rows = new BitSet();
    IntStream.range(from, to)
        .filter(row -> edits.changes(row, j))
        .forEach(row -> rows.set(row - from));
    double[] numbers = IntStream.range(from, to).mapToDouble(column::number).toArray();
    CellText cells = new CellText(column.withCells(column.kind(), new double[0]));
    for (int row : rows.stream().toArray()) {
      double value = edits.value(from + row, j);
      numbers[row] =
          Double.isNaN(value) || direct
              ? value
              : column.kind() == Kind.TEXT ? 0 : cells.number(edits.text(from + row, j));
      if (Double.isNaN(numbers[row]) && !Double.isNaN(value)) {
        throw new DataException(
            "Column '"
                + column.name()
                + "' has no code for the fill '"
                + edits.text(from + row, j)
                + "'; give it that value label, or write a CSV file.");
      }
    }
    Map<Integer, String> codes = new HashMap<>();
    column
        .missingCodes()
        .forEach(
            (row, code) -> {
              if (row >= from && row < to && !rows.get(row - from)) {
                codes.put(row - from, code);
              }
            });
    return new ColumnChanges(
        rows,
        column
            .withCells(column.kind(), numbers)
            .withMissingCodes(codes)
            .withTexts(
                row ->
                    !rows.get(row)
                        ? column.text(from + row)
                        : column.kind() == Kind.TEXT ? edits.text(from + row, j) : null));
  }

  /** The columns after the edits, for a file that is made anew. */
  public List<StoredColumn> edited(CellEdits edits) {
    requireTexts();
    return changes(edits, 0, contents.table().rowCount()).stream()
        .map(ColumnChanges::after)
        .toList();
  }

  /** Refuses a column that only its own format can hold. */
  public void requireTexts() {
    for (StoredColumn column : columns) {
      if (column.kind() == Kind.OTHER
          && IntStream.range(0, column.size())
              .anyMatch(row -> !column.isMissing(row) && column.text(row) == null)) {
        throw new DataException(
            "Column '"
                + column.name()
                + "' is nested or binary, so it can only pass through to one file of its own format; write that, or drop the column.");
      }
    }
  }

  /** The cells as text, to be shown or to be written in a format of text. */
  public DelimitedText text(String name) {
    List<CellText> cells = columns.stream().map(CellText::new).toList();
    return PlainCsv.render(
        contents.table().names(),
        contents.table().rowCount(),
        (row, j) -> {
          StoredColumn column = columns.get(j);
          boolean opaque = column.kind() == Kind.OTHER && column.text(row) == null;
          return column.isMissing(row)
              ? ""
              : opaque ? "…" : cells.get(j).of(row, contents.spelling(j).type().hasLabels());
        },
        name);
  }
}
