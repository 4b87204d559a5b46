package io.putback.formats.workbook;

import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.Table;
import io.putback.formats.edits.CellEdits;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.text.FileWarnings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.xmlbeans.XmlCursor;

/**
 * Writes any table as a new workbook: numbers and dates as such, all else as text, and fills
 * shaded.
 */
public final class NewWorkbook {
  private static final SpreadsheetVersion EXCEL = SpreadsheetVersion.EXCEL2007;
  private static final String GENERAL = "General";

  /** 1 March 1900, before which Excel's calendar is wrong. */
  private static final double FIRST_DATE = -2_203_891_200.0;

  private static final Pattern NEEDS_CODE =
      Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]");

  private NewWorkbook() {}

  public static void write(DelimitedText text, CellEdits edits, OutputStream out)
      throws IOException {
    Table table = edits.contents().table();
    if (table.rowCount() >= EXCEL.getMaxRows() || table.columnCount() > EXCEL.getMaxColumns()) {
      throw new DataException(
          "A sheet holds at most 1,048,575 rows and 16,384 columns, and "
              + text.name()
              + " has more; write to a .csv file.");
    }
    try (SXSSFWorkbook book = new SXSSFWorkbook()) {
      // Without the time of writing, the same input gives the same bytes.
      book.getXSSFWorkbook().getProperties().getCoreProperties().setCreated(Optional.empty());
      nameDefaultStyle(book);
      Sheet sheet = book.createSheet("Sheet1");
      Shading shading = new Shading(book);
      int top = text.layout().hasHeader() ? 1 : 0;
      for (int j = 0; j < table.columnCount(); j++) {
        if (top > 0) {
          set(
              (j == 0 ? sheet.createRow(0) : sheet.getRow(0)).createCell(j),
              ColumnSpelling.IGNORED,
              0,
              text.layout().typedNames().get(j));
        }
        if (table.column(j).type() == ColumnType.DATE) {
          sheet.setColumnWidth(j, 20 * 256);
        }
      }
      text.rescan(
          (row, fields) -> {
            Row cells = sheet.createRow(top + row);
            for (int j = 0; j < table.columnCount(); j++) {
              if (!edits.isHole(row, j)) {
                Cell cell = cells.createCell(j);
                ColumnSpelling spelling =
                    edits.after(j).hasLabels()
                        ? ColumnSpelling.IGNORED
                        : edits.contents().spelling(j);
                String format =
                    set(
                        cell,
                        spelling,
                        edits.value(row, j),
                        edits.text(row, j, fields, text.encoding()));
                if (edits.changes(row, j) || !format.equals(GENERAL)) {
                  cell.setCellStyle(
                      shading.style(book.getCellStyleAt(0), format, edits.changes(row, j)));
                }
              }
            }
          });
      save(book, out);
    }
  }

  /** POI leaves it out, and openpyxl, and so pandas, then warn on every reading. */
  private static void nameDefaultStyle(SXSSFWorkbook book) {
    // POI's usual jar of schemas has no classes for these elements.
    try (XmlCursor xml = book.getXSSFWorkbook().getStylesSource().getCTStylesheet().newCursor()) {
      xml.toEndToken();
      xml.beginElement("cellStyles", XSSFRelation.NS_SPREADSHEETML);
      xml.beginElement("cellStyle", XSSFRelation.NS_SPREADSHEETML);
      xml.insertAttributeWithValue("name", "Normal");
      xml.insertAttributeWithValue("xfId", "0");
      xml.insertAttributeWithValue("builtinId", "0");
    }
  }

  /**
   * Stores a value, or else the text, which never becomes a formula; returns the number format that
   * suits it.
   */
  static String set(Cell cell, ColumnSpelling spelling, double value, String text) {
    if (spelling instanceof NumberSpelling numbers
        && !Double.isNaN(value)
        && !numbers.isFlagged(text)) {
      cell.setCellValue(value);
      String decimals =
          numbers.fewestDecimals() == 0 ? "" : "." + "0".repeat(numbers.fewestDecimals());
      String digits = (numbers.group().isEmpty() ? "0" : "#,##0") + decimals;
      if (numbers.affixes().unit().isEmpty()) {
        return GENERAL;
      }
      String shown = numbers.mostDecimals() == numbers.fewestDecimals() ? digits : GENERAL;
      return ('"' + numbers.affixes().positive().replace("#", '"' + shown + '"') + '"')
          .replace("\"\"", "");
    }
    if (spelling.type() == ColumnType.DATE && value >= FIRST_DATE) {
      if (spelling.isTimeOfDay() || (spelling instanceof DateSpelling dates && dates.duration())) {
        cell.setCellValue(value / 86_400);
        return spelling.isTimeOfDay() ? "hh:mm:ss" : "[h]:mm:ss";
      }
      cell.setCellValue(
          LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(value * 1000)), ZoneOffset.UTC));
      boolean clock = spelling instanceof DateSpelling dates && dates.example().clock() != null;
      return !clock && value % 86_400 == 0 ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss";
    }
    if (text.length() > EXCEL.getMaxTextLength()) {
      throw new DataException(
          "The text "
              + FileWarnings.quote(text)
              + " is longer than the 32,767 characters that a workbook's cell holds; write to a .csv file.");
    }
    setText(cell, text);
    return GENERAL;
  }

  /**
   * POI decodes _x0041_ on reading but does not encode it, and writes '?' for a control character.
   */
  static void setText(Cell cell, String text) {
    String coded =
        NEEDS_CODE
            .matcher(text)
            .replaceAll(
                found -> String.format(Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
    cell.setCellValue(coded.length() > EXCEL.getMaxTextLength() ? text : coded);
  }

  /**
   * Writes a workbook with a fixed time on each part, so that the same input gives the same bytes.
   */
  static void save(Workbook book, OutputStream out) throws IOException {
    ByteArrayOutputStream stamped = new ByteArrayOutputStream();
    book.write(stamped);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    try (ZipFile parts =
            ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(stamped.toByteArray()))
                .get();
        ZipArchiveOutputStream zip = new ZipArchiveOutputStream(plain)) {
      for (ZipArchiveEntry part : Collections.list(parts.getEntriesInPhysicalOrder())) {
        ZipArchiveEntry copy = new ZipArchiveEntry(part.getName());
        // An archive holds local time.
        copy.setTime(
            LocalDateTime.of(2000, 1, 1, 12, 0)
                .atZone(ZoneId.systemDefault())
                .toInstant()
                .toEpochMilli());
        copy.setMethod(part.getMethod());
        copy.setCrc(part.getCrc());
        copy.setSize(part.getSize());
        copy.setCompressedSize(part.getCompressedSize());
        zip.addRawArchiveEntry(copy, parts.getRawInputStream(part));
      }
    }
    plain.writeTo(out);
  }
}
