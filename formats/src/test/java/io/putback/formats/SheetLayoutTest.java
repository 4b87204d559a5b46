package io.putback.formats;

import static io.putback.formats.Texts.DETECT;
import static io.putback.formats.Texts.HOLE;
import static io.putback.formats.Texts.assertRefused;
import static io.putback.formats.Texts.assertWarns;
import static io.putback.formats.Texts.read;
import static io.putback.formats.Texts.sample;
import static io.putback.formats.Texts.setAside;
import static io.putback.formats.Texts.written;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetLayoutTest {
  @TempDir Path folder;

  /**
   * A sheet from rows separated by '|' and cells by ';'. A cell that starts with '=' is a formula.
   */
  private static Sheet sheet(Workbook book, String name, String rows) {
    Sheet sheet = book.createSheet(name);
    for (String line : rows.split("\\|")) {
      Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
      String[] cells = line.split(";");
      for (int j = 0; j < cells.length; j++) {
        if (cells[j].startsWith("=")) {
          row.createCell(j).setCellFormula(cells[j].substring(1));
        } else if (cells[j].matches("[\\d.]+")) {
          row.createCell(j).setCellValue(Double.parseDouble(cells[j]));
        } else if (!cells[j].isEmpty()) {
          row.createCell(j).setCellValue(cells[j]);
        }
      }
    }
    return sheet;
  }

  private static TableFile calculated(Workbook book) throws IOException {
    book.getCreationHelper().createFormulaEvaluator().evaluateAll();
    return saved(book);
  }

  private static TableFile saved(Workbook book) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    book.write(out);
    return read(out.toByteArray(), DETECT);
  }

  private TableFile refilled(TableFile file) {
    Path path = folder.resolve("out.xlsx");
    file.write(Texts.filled(file.table()), path);
    return TableFile.read(path);
  }

  @ParameterizedTest
  @CsvSource({
    "sum-row, 7 total, 5, 1, NUMERIC",
    "declared-totals, 7 total, 5, 1, NUMERIC",
    "two-tables, '', 6, 1, NUMERIC",
    "merged-labels, '', 6, 2, NUMERIC",
    "no-cell-styles, '', 4, 1, NUMERIC",
    "empty-styles, '', 4, 1, NUMERIC",
    "iso-dates, '', 5, 1, DATE",
    "padded-numbers, '', 6, 1, NUMERIC",
    "uncalculated, '', 6, 1, NUMERIC"
  })
  void anAwkwardWorkbookIsFilled(String name, String aside, int rows, int holes, ColumnType last) {
    TableFile file = read(sample(name + ".xlsx"), DETECT);
    assertEquals(aside, setAside(file));
    assertEquals(rows, file.table().rowCount());
    assertEquals(holes, file.holes().count());
    assertEquals(last, file.table().column(file.table().columnCount() - 1).type());
    TableFile again = refilled(file);
    assertEquals(aside, setAside(again));
    assertEquals(0, again.table().missingCount());
  }

  @Test
  void aMergedLabelHoldsForItsRows() {
    assertEquals(
        Column.categorical("g", "a", "a", "a", "b", "b", "b"),
        read(sample("merged-labels.xlsx"), DETECT).table().column(0));
  }

  @Test
  void aDeclaredTableIsPickedByNameOrByCells() {
    byte[] bytes = sample("two-tables.xlsx");
    assertWarns(read(bytes, DETECT), "'A' (A1:B7)", "--range", "'B' (D1:E3)");
    for (String range : List.of("b", "D1:E3", "$D$1:$E$3", "D:E")) {
      assertEquals(
          Table.of(Column.categorical("code", "p", "q"), Column.numeric("rate", 0.1, 0.2)),
          read(bytes, DETECT.withRange(range)).table());
    }
    assertThrows(OptionException.class, () -> read(bytes, DETECT.withRange("C")));
  }

  @Test
  void aFormulaOverAHoleIsNotKnownAndFollowsTheFill() {
    Table table = read(sample("formula-over-hole.xlsx"), DETECT).table();
    assertArrayEquals(table.column("tax").missingRows(), table.column("total").missingRows());
    TableFile file = read(sample("uncalculated.xlsx"), DETECT);
    assertEquals(Column.numeric("c", 3, 6, HOLE, 12, 15, 18), file.table().column(2));
    assertWarns(file, "'c'", "depend on a hole", "row 4");
    assertEquals(Column.numeric("c", 3, 6, 5, 12, 15, 18), refilled(file).table().column(2));
    assertTrue(written(file).contains("\n3,2,5\n"));
    ByteArrayOutputStream stacked = new ByteArrayOutputStream();
    file.writeLong(List.of(Texts.filled(file.table())), stacked);
    assertEquals(
        List.of("0,3,3,NA,NA", "1,3,3,2,5"),
        stacked.toString(UTF_8).lines().filter(line -> line.matches(".,3,.*")).toList());
  }

  @Test
  void chainsRangesNamesAndOtherSheetsAreFollowed() throws IOException {
    for (Workbook book : List.of(new XSSFWorkbook(), new HSSFWorkbook())) {
      Sheet data =
          sheet(
              book,
              "Data",
              "a;twice;chain;running;named;other;own|1;=2*A2;=B2+1;=SUM(A$2:A2);;;=G5|;=2*A3;=B3+1;=SUM(A$2:A3);;;=G5|3;=2*A4;=B4+1;=SUM(A$2:A4);;;=G5|4;=2*A5;=B5+1;=SUM(A$2:A5);;;7");
      sheet(book, "Work", "=Data!A2;=Data!A3;=Data!A4;=Data!A5");
      var name = book.createName();
      name.setNameName("all");
      name.setRefersToFormula("Data!$A$2:$A$5");
      for (int row = 1; row <= 4; row++) {
        data.getRow(row).createCell(4).setCellFormula("MAX(all)");
        data.getRow(row).createCell(5).setCellFormula("Work!" + (char) ('@' + row) + "1");
      }
      TableFile file = calculated(book);
      assertEquals(
          List.of(1, 1, 1, 3, 4, 1, 0),
          file.table().columns().stream().map(Column::missingCount).toList());
      assertEquals(1, file.holes().count());
    }
  }

  @Test
  void aResultThatCannotBeRepeatedIsNotKnown() throws IOException {
    Workbook book = new XSSFWorkbook();
    sheet(
        book,
        "Data",
        "a;luck;chain;sum|1;=RAND();=B2+1;=A2+1|2;=RAND();=B3+1;=A3+1|5;=RAND();=B4+1;=A4+1");
    TableFile file = saved(book);
    assertEquals(
        List.of(3, 0, 0, 3), file.table().columns().stream().map(Column::knownCount).toList());
    assertEquals(0, file.holes().count());
  }

  @Test
  void formulasShowTotalsButNotRecurrencesOrRowsThatWaitForInput() throws IOException {
    Workbook book = new XSSFWorkbook();
    sheet(
        book,
        "Data",
        "g;n;w|top;=MAX(B3:B4);=MAX(C3:C4)|a;1;2|b;;5|one\ntwo;=B3+B4;=C3+C4|a;4;=AVERAGE(C3:C4)|b;9;1|x;=STDEV(B6:B7)");
    assertEquals("2 total, 5 total, 8 total", setAside(calculated(book)));
    book = new XSSFWorkbook();
    sheet(book, "Data", "a;b;sum|1;2;=A2+B2|3;;=A3+B3|4;9;=A4+B4|;;=A5+B5|;;=A6+B6");
    assertEquals(1, calculated(book).holes().count());
  }

  @Test
  void aDeclaredTableEndsWhereItSaysAndItsOwnReferencesAreFollowed() throws IOException {
    XSSFWorkbook book = new XSSFWorkbook();
    XSSFSheet sheet = (XSSFSheet) sheet(book, "Data", "a;b|1;0|;0|4;0|checked;7");
    sheet.createTable(book.getCreationHelper().createAreaReference("A1:B4")).setName("Sales");
    for (int row = 1; row <= 3; row++) {
      sheet.getRow(row).getCell(1).setCellFormula("2*Sales[[#This Row],[a]]");
    }
    TableFile file = calculated(book);
    assertEquals(Column.numeric("b", 2, HOLE, 8), file.table().column(1));
    assertEquals("5 outside the range", setAside(file));
    assertWarns(file, "A1:B4", "--range");
  }

  @Test
  void aWorkbookOfExcel95IsNamedAsSuch() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (POIFSFileSystem container = new POIFSFileSystem()) {
      container.createDocument(
          new ByteArrayInputStream(new byte[] {9, 8, 8, 0, 0, 5, 5, 0, 0, 0, 0, 0}), "Book");
      container.writeFilesystem(out);
    }
    assertRefused(() -> read(out.toByteArray(), DETECT), "Excel 95");
    assertRefused(
        () -> read(new byte[] {9, 4, 6, 0, 0, 0, 16, 0, 0, 0}, DETECT), "Excel 95 or earlier");
  }
}
