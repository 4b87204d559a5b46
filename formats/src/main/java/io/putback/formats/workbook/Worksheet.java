package io.putback.formats.workbook;

import io.putback.api.Column;
import io.putback.formats.columns.ParsedTable;
import io.putback.formats.edits.CellEdits;
import io.putback.formats.edits.OutputFormat;
import io.putback.formats.edits.SourceFile;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.NumberText;
import io.putback.formats.text.FileWarnings;
import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellUtil;
import org.jspecify.annotations.Nullable;

/** A table on a sheet of a workbook, which is written back with only the edited cells changed. */
record Worksheet(byte[] bytes, int index, String name, Positions positions) implements SourceFile {
  /**
   * The sheet's row for each row of the table, and its column for the first.
   *
   * @param fixed for each column, the rows with a formula or under a merged cell
   * @param commas the columns of the sheet whose numbers are text with a decimal comma
   */
  record Positions(int[] rows, int left, BitSet[] fixed, BitSet commas) {}

  @Override
  public Map<String, String> detected() {
    return new TreeMap<>(Map.of("format", Workbooks.isZip(bytes) ? "xlsx" : "xls", "sheet", name));
  }

  @Override
  public boolean writes(OutputFormat format) {
    return format == OutputFormat.XLSX && Workbooks.isZip(bytes);
  }

  @Override
  public void protect(DelimitedText text, ParsedTable contents, FileWarnings warnings) {
    for (int j = 0; j < positions.fixed.length; j++) {
      for (int row : positions.fixed[j].stream().toArray()) {
        if (contents.isHole(row, j)) {
          contents.strays()[j].set(row);
          warnings.warn(
              "fixed",
              contents.table().column(j).name(),
              "has cells without a value that hold a formula or are merged, as in row "
                  + (positions.rows[row] + 1)
                  + " of the sheet; they are not filled. To fill one, unmerge or clear it.");
        }
      }
    }
  }

  @Override
  public void write(DelimitedText text, CellEdits edits, OutputStream out) throws IOException {
    try (Workbook book = Workbooks.open(bytes, text.name())) {
      Shading shading = new Shading(book);
      for (int j = 0; j < positions.fixed.length; j++) {
        edit(book.getSheetAt(index), j, edits, shading);
      }
      // Formulas that use the filled cells hold stale results.
      book.setForceFormulaRecalculation(true);
      NewWorkbook.save(book, out);
    }
  }

  private void edit(Sheet sheet, int column, CellEdits edits, Shading shading) {
    Column known = edits.contents().table().column(column);
    // A fill is stored and formatted like a known cell: one with the same label, or else the
    // nearest above.
    Map<String, Cell> labelled = new HashMap<>();
    for (int row = 0; known.hasLabels() && row < known.size(); row++) {
      if (!known.isMissing(row) && !labelled.containsKey(known.label(row))) {
        labelled.put(known.label(row), cell(sheet, row, column));
      }
    }
    Cell nearest = known.knownCount() == 0 ? null : cell(sheet, known.knownRows()[0], column);
    for (int row = 0; row < known.size(); row++) {
      if (edits.changes(row, column) && edits.isBlanking()) {
        cell(sheet, row, column).setBlank();
      } else if (edits.changes(row, column)) {
        Cell cell = cell(sheet, row, column);
        Cell model =
            edits.after(column).hasLabels() ? labelled.get(edits.text(row, column)) : nearest;
        CellStyle base =
            cell.getCellStyle().getIndex() != 0 || model == null
                ? cell.getCellStyle()
                : model.getCellStyle();
        String format = fill(cell, model, edits, row, column);
        cell.setCellStyle(shading.style(base, format, true));
      } else if (!known.isMissing(row) && known.missingCount() > 0) {
        nearest = cell(sheet, row, column);
      }
    }
  }

  /** Sets a cell's value, and returns its number format. */
  private String fill(Cell cell, @Nullable Cell model, CellEdits edits, int row, int column) {
    ColumnSpelling spelling = edits.contents().spelling(column);
    String text = edits.text(row, column);
    double value = edits.value(row, column);
    boolean label = edits.after(column).hasLabels();
    boolean swapped =
        spelling instanceof NumberSpelling && positions.commas.get(positions.left + column);
    cell.setBlank();
    if (model == null) {
      return NewWorkbook.set(cell, label ? ColumnSpelling.IGNORED : spelling, value, text);
    }
    CellType stored = SheetText.typeOf(model);
    if (stored == CellType.BOOLEAN && label) {
      cell.setCellValue(model.getBooleanCellValue());
    } else if (stored != CellType.NUMERIC) {
      NewWorkbook.setText(
          cell,
          label && stored == CellType.STRING
              ? DistinctTexts.strip(model.getStringCellValue())
              : swapped ? SheetText.swapMarks(text) : text);
    } else if (label) {
      cell.setCellValue(model.getNumericCellValue());
    } else if (spelling instanceof DateSpelling
        && !SheetText.isDate(model)
        && NumberText.isDigits(text)) {
      cell.setCellValue(Double.parseDouble(text));
    } else {
      NewWorkbook.set(cell, spelling, value, text);
    }
    return Objects.requireNonNullElse(model.getCellStyle().getDataFormatString(), "General");
  }

  private Cell cell(Sheet sheet, int row, int column) {
    return CellUtil.getCell(CellUtil.getRow(positions.rows[row], sheet), positions.left + column);
  }
}
