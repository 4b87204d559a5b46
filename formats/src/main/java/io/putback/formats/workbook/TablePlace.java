package io.putback.formats.workbook;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.settings.TableRange;
import io.putback.formats.text.FileWarnings;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFTable;
import org.jspecify.annotations.Nullable;

/**
 * The sheet and the cells that hold the table: as the user says, as the workbook declares, or the
 * whole of the first sheet with a table on it.
 *
 * @param declared the name of the workbook's own table, or nothing
 * @param totals the rows, from 1, that it declares to be totals
 */
record TablePlace(int sheet, ReadSettings options, String declared, Set<Long> totals) {
  static TablePlace in(Workbook book, ReadSettings options, FileWarnings warnings) {
    TableRange range = options.range();
    if (!range.table().isEmpty()) {
      List<XSSFTable> tables =
          IntStream.range(0, book.getNumberOfSheets())
              .boxed()
              .flatMap(i -> tables(book, i).stream())
              .toList();
      return of(
          tables.stream()
              .filter(table -> name(table).equalsIgnoreCase(range.table()))
              .findFirst()
              .orElseThrow(
                  () ->
                      OptionException.unknown(
                          "table", range.table(), tables.stream().map(TablePlace::name).toList())),
          options);
    }
    int sheet = chooseSheet(book, options.sheet(), warnings);
    List<XSSFTable> tables = tables(book, sheet);
    if (range.hasArea() || tables.isEmpty()) {
      Set<Long> totals = new HashSet<>();
      tables.stream()
          .filter(
              table ->
                  table.getStartColIndex() <= range.right()
                      && table.getEndColIndex() >= range.left())
          .forEach(table -> totals.addAll(totals(table)));
      return new TablePlace(sheet, options, "", totals);
    }
    XSSFTable largest =
        Collections.max(
            tables,
            Comparator.comparingLong(table -> (long) table.getRowCount() * table.getColumnCount()));
    if (tables.size() > 1) {
      warnings.warn(
          "tables",
          warnings.file()
              + " declares several tables on its sheet, of which the largest is read: "
              + describe(largest)
              + ". Pick another with --range and its name or cells: "
              + tables.stream()
                  .filter(table -> !table.equals(largest))
                  .limit(10)
                  .map(TablePlace::describe)
                  .collect(Collectors.joining(", "))
              + ".");
    } else if (hasMoreOutside(largest)) {
      warnings.warn(
          "tables",
          warnings.file()
              + " declares the table "
              + describe(largest)
              + ", which is read; the cells next to it are kept as typed and not used. If they belong to it, give its cells with --range.");
    }
    return of(largest, options);
  }

  private static List<XSSFTable> tables(Workbook book, int sheet) {
    return book.getSheetAt(sheet) instanceof XSSFSheet cells
        ? cells.getTables().stream().filter(table -> table.getCTTable().getRef() != null).toList()
        : List.of();
  }

  private static String name(XSSFTable table) {
    return Objects.requireNonNullElse(table.getDisplayName(), "");
  }

  private static String describe(XSSFTable table) {
    return FileWarnings.quote(name(table))
        + " ("
        + table.getCellReferences().formatAsString()
        + ")";
  }

  /** Whether there are cells straight below a table or beside it, as when it was not extended. */
  private static boolean hasMoreOutside(XSSFTable table) {
    Row below = table.getXSSFSheet().getRow(table.getEndRowIndex() + 1);
    Row header = table.getXSSFSheet().getRow(table.getStartRowIndex());
    return Stream.of(
            below == null ? null : below.getCell(table.getStartColIndex()),
            header == null ? null : header.getCell(table.getEndColIndex() + 1))
        .anyMatch(cell -> cell != null && cell.getCellType() != CellType.BLANK);
  }

  private static Set<Long> totals(XSSFTable table) {
    long last = table.getEndRowIndex() + 1L;
    return table.getTotalsRowCount() > 0 ? Set.of(last) : Set.of();
  }

  private static TablePlace of(XSSFTable table, ReadSettings options) {
    ReadSettings within =
        options.withRange(
            options
                .range()
                .within(
                    table.getStartColIndex(),
                    table.getEndColIndex(),
                    table.getStartRowIndex() + 1L,
                    table.getEndRowIndex() + 1L));
    return new TablePlace(
        table.getXSSFSheet().getWorkbook().getSheetIndex(table.getXSSFSheet()),
        options.header() == null ? within.withHeader(table.getHeaderRowCount() > 0) : within,
        name(table),
        totals(table));
  }

  private static int chooseSheet(Workbook book, @Nullable String wanted, FileWarnings warnings) {
    List<String> names =
        IntStream.range(0, book.getNumberOfSheets()).mapToObj(book::getSheetName).toList();
    if (wanted != null) {
      int index = book.getSheetIndex(wanted);
      index = index < 0 && wanted.matches("\\d{1,5}") ? Integer.parseInt(wanted) - 1 : index;
      if (index < 0 || index >= names.size()) {
        throw OptionException.unknown("sheet", wanted, names);
      }
      return index;
    }
    List<Integer> used =
        IntStream.range(0, names.size())
            .filter(
                i ->
                    book.getSheetVisibility(i) == SheetVisibility.VISIBLE
                        && book.getSheetAt(i).getPhysicalNumberOfRows() > 1)
            .boxed()
            .toList();
    if (used.isEmpty()) {
      if (names.isEmpty()) {
        throw new DataException(warnings.file() + " has no sheet.");
      }
      return 0;
    }
    int chosen =
        used.stream().filter(i -> isTable(book.getSheetAt(i))).findFirst().orElse(used.get(0));
    if (used.size() > 1) {
      warnings.warn(
          "sheet",
          warnings.file()
              + " has several sheets, of which "
              + FileWarnings.quote(names.get(chosen))
              + " is read; pick another with --sheet: "
              + used.stream()
                  .filter(i -> i != chosen)
                  .limit(10)
                  .map(i -> FileWarnings.quote(names.get(i)))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return chosen;
  }

  /** Whether a sheet has rows of several cells, unlike a cover or a page of notes. */
  private static boolean isTable(Sheet sheet) {
    int wide = 0;
    for (Row row : sheet) {
      wide += row.getPhysicalNumberOfCells() > 1 ? 1 : 0;
    }
    return wide > 2;
  }
}
