package io.putback.formats;

import static io.putback.formats.Texts.DETECT;
import static io.putback.formats.Texts.HOLE;
import static io.putback.formats.Texts.assertRefused;
import static io.putback.formats.Texts.assertWarns;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.OptionException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @TempDir Path folder;

  /** A cover sheet, then a table from B3 whose third row has only holes and a formula. */
  private static byte[] save(Workbook book) throws IOException {
    Sheet cover = book.createSheet("Cover");
    cover.createRow(0).createCell(0).setCellValue("Read me");
    cover.createRow(1).createCell(0).setCellFormula("SUM(1,2)");
    Sheet sheet = book.createSheet("Data");
    sheet.createRow(0).createCell(1).setCellValue("A title\nin two lines");
    Row header = sheet.createRow(2);
    List<String> names = List.of("price", "day", "kind", "paid", "code", "twice");
    names.forEach(name -> header.createCell(1 + names.indexOf(name)).setCellValue(name));
    for (int i = 0; i < 4; i++) {
      Row row = sheet.createRow(3 + i);
      row.createCell(6).setCellFormula(i == 3 ? "NA()" : "2*B" + (4 + i));
      if (i != 2) {
        styled(row.createCell(1), "$0.00").setCellValue(0.1 + 0.2 + i);
        styled(row.createCell(2), "dd/mm/yyyy").setCellValue(LocalDate.of(1970, 1, 2 + i));
        row.createCell(3).setCellValue("=1+1");
        row.createCell(4).setCellValue(i == 0);
        styled(row.createCell(5), "000").setCellValue(7);
      }
    }
    if (book instanceof HSSFWorkbook) {
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    book.write(out);
    return out.toByteArray();
  }

  private static Cell styled(Cell cell, String format) {
    Workbook book = cell.getSheet().getWorkbook();
    CellStyle style = book.createCellStyle();
    style.setDataFormat(book.createDataFormat().getFormat(format));
    cell.setCellStyle(style);
    return cell;
  }

  private Workbook written(TableFile file) throws IOException {
    Path path = folder.resolve("out.xlsx");
    file.write(Texts.filled(file.table()), path);
    try (InputStream in = Files.newInputStream(path)) {
      return new XSSFWorkbook(in);
    }
  }

  @Test
  void bothKindsOfWorkbookAreRead() throws IOException {
    for (Workbook book : List.of(new XSSFWorkbook(), new HSSFWorkbook())) {
      TableFile file = Texts.read(save(book), DETECT);
      assertEquals(Column.numeric("price", 0.3, 1.3, HOLE, 3.3), file.table().column(0));
      assertEquals(Column.numeric("twice", 0.6, 2.6, HOLE, HOLE), file.table().column(5));
      assertWarns(file, "'Data' is read", "--sheet");
      assertEquals(
          "price,day,kind,paid,code,twice\n0.3,1970-01-02,=1+1,TRUE,007,0.6\n1.3,1970-01-03,=1+1,FALSE,007,2.6\n0.3,1970-01-02,=1+1,TRUE,007,0.6\n3.3,1970-01-05,=1+1,FALSE,007,#N/A\n",
          Texts.written(file));
    }
  }

  @Test
  void fillsAreShadedAndStoredLikeTheirColumnAndAllElseIsKept() throws IOException {
    try (Workbook book = written(Texts.read(save(new XSSFWorkbook()), DETECT))) {
      Sheet sheet = book.getSheet("Data");
      Row row = sheet.getRow(5);
      assertEquals(0.3, row.getCell(1).getNumericCellValue());
      assertEquals("$0.00", row.getCell(1).getCellStyle().getDataFormatString());
      assertEquals(
          FillPatternType.SOLID_FOREGROUND, row.getCell(1).getCellStyle().getFillPattern());
      assertEquals(
          FillPatternType.NO_FILL, sheet.getRow(4).getCell(1).getCellStyle().getFillPattern());
      assertEquals(0.1 + 0.2, sheet.getRow(3).getCell(1).getNumericCellValue());
      assertEquals(
          LocalDate.of(1970, 1, 2), row.getCell(2).getLocalDateTimeCellValue().toLocalDate());
      assertEquals(CellType.STRING, row.getCell(3).getCellType());
      assertTrue(row.getCell(4).getBooleanCellValue());
      assertEquals(7, row.getCell(5).getNumericCellValue());
      assertEquals("NA()", sheet.getRow(6).getCell(6).getCellFormula());
      assertEquals("SUM(1,2)", book.getSheet("Cover").getRow(1).getCell(0).getCellFormula());
      assertTrue(book.getForceFormulaRecalculation());
    }
  }

  @Test
  void theDateSystemOf1904AndMergedCellsAreRespected() throws IOException {
    XSSFWorkbook book = new XSSFWorkbook();
    book.getCTWorkbook().getWorkbookPr().setDate1904(true);
    save(book);
    book.getSheet("Data").addMergedRegion(new CellRangeAddress(4, 5, 3, 3));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    book.write(out);
    TableFile file = Texts.read(out.toByteArray(), DETECT.withSheet("2"));
    assertEquals(86_400, file.table().value(0, 1));
    assertEquals("=1+1", file.table().column("kind").label(2));
  }

  @Test
  void csvBecomesAWorkbookInWhichTextIsText() throws IOException {
    TableFile file = Texts.read("=a,b,c\n=1+1,12%,2024-01-31\n007,,2024-02-01\n");
    try (Workbook book = written(file)) {
      Sheet sheet = book.getSheetAt(0);
      assertEquals("=a", sheet.getRow(0).getCell(0).getStringCellValue());
      assertEquals(CellType.STRING, sheet.getRow(1).getCell(0).getCellType());
      assertEquals("007", sheet.getRow(2).getCell(0).getStringCellValue());
      assertEquals(12, sheet.getRow(2).getCell(1).getNumericCellValue());
      assertEquals("0\"%\"", sheet.getRow(2).getCell(1).getCellStyle().getDataFormatString());
      assertEquals(45_322, sheet.getRow(1).getCell(2).getNumericCellValue());
    }
  }

  @Test
  void numbersStoredAsTextKeepTheirDecimalComma() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new XSSFWorkbook()) {
      Sheet sheet = book.createSheet();
      for (String text : List.of("x", "1,234", "1 000,5", "NA")) {
        sheet.createRow(sheet.getPhysicalNumberOfRows()).createCell(0).setCellValue(text);
      }
      book.write(out);
    }
    TableFile file = Texts.read(out.toByteArray(), DETECT);
    assertEquals(Column.numeric("x", 1.234, 1000.5, HOLE), file.table().column(0));
    try (Workbook book = written(file)) {
      assertEquals("1,234", book.getSheetAt(0).getRow(3).getCell(0).getStringCellValue());
    }
  }

  @Test
  void aWorkbookDoesNotRecordWhenItWasWritten() throws IOException {
    try (XSSFWorkbook book = (XSSFWorkbook) written(Texts.read("a,b\n1,2\n,3\n"));
        ZipFile zip = new ZipFile(folder.resolve("out.xlsx").toFile())) {
      assertEquals(null, book.getProperties().getCoreProperties().getCreated());
      assertEquals(
          List.of(2000),
          zip.stream().map(part -> part.getTimeLocal().getYear()).distinct().toList());
    }
  }

  @Test
  void textThatXmlCannotHoldComesBackAsItWas() throws IOException {
    try (Workbook book = written(Texts.read("a,b\nx_x0041_y,1\nx\u001by,2\n"))) {
      assertEquals("x_x0041_y", book.getSheetAt(0).getRow(1).getCell(0).getStringCellValue());
      assertEquals("x\u001by", book.getSheetAt(0).getRow(2).getCell(0).getStringCellValue());
    }
  }

  @Test
  void aNewWorkbookNamesItsDefaultStyle() throws IOException {
    written(Texts.read("a,b\n1,2\n,3\n")).close();
    try (ZipFile zip = new ZipFile(folder.resolve("out.xlsx").toFile())) {
      String xml =
          new String(zip.getInputStream(zip.getEntry("xl/styles.xml")).readAllBytes(), UTF_8);
      assertTrue(xml.contains("</cellXfs><cellStyles><cellStyle name=\"Normal\""), xml);
    }
  }

  @Test
  void anEmptyRowWithinASheetIsNamed() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new XSSFWorkbook()) {
      Sheet sheet = book.createSheet();
      for (int index : new int[] {0, 1, 3}) {
        Row row = sheet.createRow(index);
        row.createCell(0).setCellValue(index == 0 ? "a" : "1");
        row.createCell(1).setCellValue(index == 0 ? "b" : "2");
      }
      book.write(out);
    }
    assertWarns(Texts.read(out.toByteArray(), DETECT), "Row 3 ", "gap");
  }

  /** The usual workbook with each part's text changed, and with further empty parts. */
  private static byte[] repacked(UnaryOperator<String> change, int more, int level)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipInputStream in =
            new ZipInputStream(new ByteArrayInputStream(save(new XSSFWorkbook())));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(level);
      for (ZipEntry part = in.getNextEntry(); part != null; part = in.getNextEntry()) {
        out.putNextEntry(new ZipEntry(part.getName()));
        out.write(change.apply(new String(in.readAllBytes(), UTF_8)).getBytes(UTF_8));
      }
      for (int i = 0; i < more; i++) {
        out.putNextEntry(new ZipEntry("xl/media/" + i + ".xml"));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aPartThatCompressesAThousandfoldIsRead() throws IOException {
    byte[] bytes =
        repacked(
            xml -> xml.replace("</styleSheet>", " ".repeat(2_000_000) + "</styleSheet>"), 0, 9);
    TableFile file = Texts.read(bytes, DETECT);
    file.write(Texts.filled(file.table()), folder.resolve("out.xlsx"));
    assertEquals(0.3, TableFile.read(folder.resolve("out.xlsx")).table().value(2, 0));
  }

  @Test
  void decimalCommasElsewhereOnTheSheetMakeAPointSeparateThousands() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new XSSFWorkbook()) {
      Sheet sheet = book.createSheet();
      for (String line : List.of("bill mass", "39,1 3.750", "40,5 4.200")) {
        Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
        row.createCell(0).setCellValue(line.substring(0, 4));
        row.createCell(1).setCellValue(line.substring(5));
      }
      book.write(out);
    }
    TableFile file = Texts.read(out.toByteArray(), DETECT);
    assertEquals(Column.numeric("mass", 3750, 4200), file.table().column(1));
    assertWarns(file, "'3.750'", "thousands");
  }

  @Test
  void whatPoiCannotOpenIsRefusedByItsCause() throws IOException {
    byte[] many = repacked(xml -> xml, 1000, 1);
    assertRefused(() -> Texts.read(many, DETECT), "1000 parts");
    byte[] strict =
        repacked(
            xml ->
                xml.replace(
                    "schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument",
                    "purl.oclc.org/ooxml/officeDocument/relationships/officeDocument"),
            0,
            1);
    assertRefused(() -> Texts.read(strict, DETECT), "Strict Open XML");
  }

  @Test
  void aChangedDigitInTheArchiveIsNoticed() throws IOException {
    String stored = new String(repacked(xml -> xml, 0, 0), ISO_8859_1);
    byte[] changed = stored.replace("<v>1.3</v>", "<v>9.3</v>").getBytes(ISO_8859_1);
    assertRefused(() -> Texts.read(changed, DETECT), "damaged");
  }

  @Test
  void aDamagedWorkbookOrAnUnknownSheetIsRefused() throws IOException {
    byte[] bytes = save(new XSSFWorkbook());
    assertRefused(() -> Texts.read(Arrays.copyOf(bytes, 900), DETECT), "damaged");
    assertTrue(
        assertThrows(OptionException.class, () -> Texts.read(bytes, DETECT.withSheet("Date")))
            .getMessage()
            .contains("'Data'"));
  }
}
