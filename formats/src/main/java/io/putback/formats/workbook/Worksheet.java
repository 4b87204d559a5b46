package io.putback.formats.workbook;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.formats.columns.FoundTable;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.poi.ooxml.POIXMLException;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellUtil;
import org.jspecify.annotations.Nullable;

/** A table on a sheet of a workbook, which is written back with only the edited cells changed. */
record Worksheet(byte[] bytes, TablePlace place, String name, Positions positions)
    implements SourceFile {
  /**
   * The sheet's row for each row of the table, and its column for the first.
   *
   * @param fixed for each column, the rows with a formula or under a merged cell
   * @param commas the columns of the sheet whose numbers are text with a decimal comma
   */
  record Positions(int[] rows, int left, BitSet[] fixed, BitSet commas) {}

  @Override
  public Map<String, String> detected() {
    Map<String, String> found =
        new TreeMap<>(Map.of("format", Workbooks.isZip(bytes) ? "xlsx" : "xls", "sheet", name));
    if (!place.declared().isEmpty()) {
      found.put("table", place.declared());
    }
    return found;
  }

  @Override
  public boolean writes(OutputFormat format) {
    return format == OutputFormat.XLSX && Workbooks.isZip(bytes);
  }

  /** The sheet's cells for those of the table, by row and column, that pass a test. */
  List<FormulaGraph.Area> cells(BiPredicate<Integer, Integer> test) {
    List<FormulaGraph.Area> cells = new ArrayList<>();
    for (int j = 0; j < positions.fixed.length; j++) {
      for (int row = 0; row < positions.rows.length; row++) {
        if (test.test(row, j)) {
          int top = positions.rows[row];
          cells.add(
              new FormulaGraph.Area(
                  place.sheet(), top, top, positions.left + j, positions.left + j));
        }
      }
    }
    return cells;
  }

  /** Marks the missing cells that must not be filled as strays. */
  Converted protect(FoundTable table, SheetText sheet, FileWarnings warnings) {
    ParsedTable contents = table.contents();
    for (int j = 0; j < positions.fixed.length; j++) {
      for (int row : positions.fixed[j].stream().toArray()) {
        if (contents.isHole(row, j) && sheet.isUnknown(positions.rows[row], j)) {
          contents.strays()[j].set(row);
          warnings.warn(
              "formula",
              contents.table().column(j).name(),
              "has formulas that depend on a hole or have no result, as in row "
                  + (positions.rows[row] + 1)
                  + " of the sheet; they are not used as known cells, and are worked out again from the fills.");
        } else if (contents.isHole(row, j)) {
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
    return new Converted(table, this);
  }

  @Override
  public void write(DelimitedText text, CellEdits edits, OutputStream out) throws IOException {
    try (Workbook book = Workbooks.open(bytes, text.name())) {
      apply(book, edits);
      // Formulas that POI cannot work out, or that lie on other sheets, hold stale results.
      book.setForceFormulaRecalculation(true);
      NewWorkbook.save(book, out);
    } catch (IllegalStateException | IndexOutOfBoundsException | POIXMLException e) {
      throw Workbooks.damaged(text.name(), e);
    }
  }

  private SheetFormulas apply(Workbook book, CellEdits edits) {
    SheetFormulas formulas = new SheetFormulas(book, place.sheet());
    Shading shading = new Shading(book);
    for (int j = 0; j < positions.fixed.length; j++) {
      edit(book.getSheetAt(place.sheet()), j, edits, shading);
    }
    formulas.recalculate(cells(edits::changes), cells(edits::isHole));
    return formulas;
  }

  @Override
  public CellEdits withResults(CellEdits edits) {
    ParsedTable contents = edits.contents();
    if (edits.isBlanking()
        || IntStream.range(0, positions.fixed.length)
            .noneMatch(j -> positions.fixed[j].intersects(contents.strays()[j]))) {
      return edits;
    }
    try (Workbook book = Workbooks.open(bytes, name)) {
      Sheet sheet = book.getSheetAt(place.sheet());
      SheetText text =
          new SheetText(
              sheet, place.options().range(), apply(book, edits), place.options().decimal());
      List<Column> columns = new ArrayList<>();
      BitSet[] settled = new BitSet[positions.fixed.length];
      for (int j = 0; j < settled.length; j++) {
        double[] values = edits.after(j).values();
        settled[j] = new BitSet();
        for (int row : positions.fixed[j].stream().filter(contents.strays()[j]::get).toArray()) {
          String result = text.text(cell(sheet, row, j));
          boolean usable =
              !result.isEmpty()
                  && contents.spelling(j).type() == edits.after(j).type()
                  && contents.spelling(j).type() != ColumnType.IGNORED;
          values[row] = usable ? contents.spelling(j).read(result) : Double.NaN;
          settled[j].set(row, result.isEmpty() || !Double.isNaN(values[row]));
        }
        columns.add(edits.after(j).withValues(values));
      }
      return edits.withResults(Table.of(columns), settled);
    } catch (IOException e) {
      throw Workbooks.damaged(name, e);
    }
  }

  private void edit(Sheet sheet, int column, CellEdits edits, Shading shading) {
    Column known = edits.contents().table().column(column);
    // A fill is stored and formatted like a known cell: one with the same label, or else the
    // nearest above.
    Map<String, Cell> labelled = new HashMap<>();
    for (int row = 0; known.hasLabels() && row < known.size(); row++) {
      if (!known.isMissing(row)
          && !labelled.containsKey(known.label(row))
          && SheetText.typeOf(cell(sheet, row, column)) != CellType.BLANK) {
        labelled.put(known.label(row), cell(sheet, row, column));
      }
    }
    // A flagged number is text, and no model for a fill, where others are stored as numbers.
    int[] models = known.knownRows();
    int[] stored =
        Arrays.stream(models)
            .filter(row -> SheetText.typeOf(cell(sheet, row, column)) == CellType.NUMERIC)
            .toArray();
    models = stored.length > 0 ? stored : models;
    Cell nearest = models.length == 0 ? null : cell(sheet, models[0], column);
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
      } else if (known.missingCount() > 0 && Arrays.binarySearch(models, row) >= 0) {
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
