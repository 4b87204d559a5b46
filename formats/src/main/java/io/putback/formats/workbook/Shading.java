package io.putback.formats.workbook;

import java.util.HashMap;
import java.util.Map;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.Workbook;

/** The styles of written cells, made once each because a workbook holds only so many. */
final class Shading {
  private final Workbook book;
  private final Map<String, CellStyle> styles = new HashMap<>();

  Shading(Workbook book) {
    this.book = book;
  }

  /** A style like the base, with a number format, and pale yellow for a fill. */
  CellStyle style(CellStyle base, String format, boolean fill) {
    return styles.computeIfAbsent(
        base.getIndex() + " " + fill + format,
        key -> {
          CellStyle style = book.createCellStyle();
          style.cloneStyleFrom(base);
          style.setDataFormat(book.createDataFormat().getFormat(format));
          if (fill) {
            style.setFillForegroundColor(IndexedColors.LIGHT_YELLOW.getIndex());
            style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
          }
          return style;
        });
  }
}
