package io.putback.formats.workbook;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import javax.xml.namespace.QName;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlCursor;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCell;

/** Mends what other programs write and Excel accepts, but POI fails on. */
final class WorkbookRepairs {
  private static final QName TYPE = new QName("t");

  private WorkbookRepairs() {}

  /** Gives a style sheet the first entries that every cell falls back on. */
  static void completeStyles(XSSFWorkbook book) {
    StylesTable styles = book.getStylesSource();
    StylesTable usual = new StylesTable();
    if (styles.getFonts().isEmpty()) {
      styles.putFont(usual.getFontAt(0), true);
    }
    for (int i = styles.getFills().size(); i < usual.getFills().size(); i++) {
      styles.putFill(usual.getFillAt(i));
    }
    if (styles.getBorders().isEmpty()) {
      styles.putBorder(usual.getBorderAt(0));
    }
    if (styles._getStyleXfsSize() == 0) {
      styles.putCellStyleXf(usual.getCellStyleXfAt(0));
    }
    if (styles.getNumCellStyles() == 0) {
      styles.putCellXf(usual.getCellXfAt(0));
    }
  }

  /**
   * Stores ISO dates as the day numbers that they stand for, and drops styles that do not exist.
   */
  static void mendCells(XSSFWorkbook book) {
    Shading styles = new Shading(book);
    int count = book.getNumCellStyles();
    for (Sheet sheet : book) {
      for (Row row : sheet) {
        for (Cell cell : row) {
          CTCell stored = ((XSSFCell) cell).getCTCell();
          if (stored.isSetS() && stored.getS() >= count) {
            stored.unsetS();
          }
          if (stored.isSetT() && isIsoDate(stored)) {
            String text = Objects.requireNonNullElse(stored.getV(), "").strip();
            stored.unsetT();
            stored.setV("0");
            setDate(cell, text, styles);
          }
        }
      }
    }
  }

  private static boolean isIsoDate(CTCell stored) {
    try (XmlCursor xml = stored.newCursor()) {
      return "d".equals(xml.getAttributeText(TYPE));
    }
  }

  private static void setDate(Cell cell, String text, Shading styles) {
    String local = text.replaceFirst("Z$", "");
    String format = "yyyy-mm-dd hh:mm:ss";
    try {
      if (local.isEmpty()) {
        cell.setBlank();
        return;
      } else if (local.startsWith("P")) {
        cell.setCellValue(Duration.parse(local).toMillis() / 86_400_000.0);
        format = "[h]:mm:ss";
      } else if (!local.contains("-")) {
        cell.setCellValue(LocalTime.parse(local.replace("T", "")).toNanoOfDay() / 86_400e9);
        format = "hh:mm:ss";
      } else if (!local.contains("T")) {
        cell.setCellValue(LocalDate.parse(local));
        format = "yyyy-mm-dd";
      } else {
        cell.setCellValue(LocalDateTime.parse(local, DateTimeFormatter.ISO_DATE_TIME));
      }
    } catch (DateTimeParseException e) {
      NewWorkbook.setText(cell, text);
      return;
    }
    if (cell.getNumericCellValue() < 0) {
      // Excel has no day numbers before 1900.
      NewWorkbook.setText(cell, text);
    } else if (!DateUtil.isCellDateFormatted(cell)) {
      cell.setCellStyle(styles.style(cell.getCellStyle(), format, false));
    }
  }
}
