package io.putback.formats.workbook;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.output.CsvOutput;
import io.putback.formats.settings.TableRange;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.NumberText;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.TextBlock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.jspecify.annotations.Nullable;

/**
 * Turns a sheet into CSV, a record for each of its rows, so that it is laid out and typed as any
 * other file is.
 */
final class SheetText {
  private static final MathContext EXCEL_DIGITS = new MathContext(15);
  private static final double DAY = 86_400;

  private final Sheet sheet;
  private final SheetFormulas formulas;
  private final @Nullable Character decimal;
  private final BitSet codes = new BitSet();

  /** By row and column, the cell whose label is merged down over it. */
  private final Map<List<Integer>, Cell> merged = new HashMap<>();

  private final Map<Integer, DateSpelling> dates = new HashMap<>();

  private final BitSet commas = new BitSet();
  private final BitSet swapped = new BitSet();
  private final BitSet points = new BitSet();
  private final Map<Integer, String> ambiguous = new TreeMap<>();
  private int left = Integer.MAX_VALUE;
  private int right = -1;
  private int bottom = -1;

  SheetText(Sheet sheet, TableRange range, SheetFormulas formulas, @Nullable Character decimal) {
    this.sheet = sheet;
    this.formulas = formulas;
    this.decimal = decimal;
    Map<Integer, Double> finest = new HashMap<>();
    Map<Integer, List<Cell>> padded = new HashMap<>();
    for (Row row : sheet) {
      for (Cell cell : row) {
        if (cell.getColumnIndex() < range.left() || cell.getColumnIndex() > range.right()) {
          continue;
        }
        CellType type = typeOf(cell);
        if (type == CellType.NUMERIC && zeros(cell) > 2) {
          padded.computeIfAbsent(cell.getColumnIndex(), key -> new ArrayList<>()).add(cell);
        }
        if (type != CellType.BLANK
            && (type != CellType.STRING || !cell.getStringCellValue().isBlank())) {
          left = Math.min(left, cell.getColumnIndex());
          right = Math.max(right, cell.getColumnIndex());
          bottom = Math.max(bottom, cell.getRowIndex());
        }
        if (type == CellType.STRING) {
          noteMark(cell.getColumnIndex(), DistinctTexts.strip(cell.getStringCellValue()));
        }
        if (isDate(cell)) {
          finest.merge(
              cell.getColumnIndex(),
              seconds(cell) % DAY == 0 ? 0 : seconds(cell) % 1 == 0 ? 1 : 1.5,
              Math::max);
        }
      }
    }
    finest.forEach(
        (column, example) -> dates.put(column, DateSpelling.iso(new double[] {example})));
    padded.forEach((column, cells) -> codes.set(column, areCodes(cells)));
    for (CellRangeAddress area : sheet.getMergedRegions()) {
      Cell label = cell(area.getFirstRow(), area.getFirstColumn());
      for (int row = area.getFirstRow() + 1;
          label != null && row <= Math.min(area.getLastRow(), bottom);
          row++) {
        merged.put(List.of(row, area.getFirstColumn()), label);
      }
    }
  }

  /** The digits of a format such as 000, which pads a number; otherwise 0. */
  private static int zeros(Cell cell) {
    String format = Objects.requireNonNullElse(cell.getCellStyle().getDataFormatString(), "");
    return format.startsWith("00") && format.chars().allMatch(c -> c == '0') ? format.length() : 0;
  }

  /** Padded numbers are codes if all fit their format, and are as long as postcodes or repeat. */
  private static boolean areCodes(List<Cell> cells) {
    long distinct = cells.stream().mapToDouble(Cell::getNumericCellValue).distinct().count();
    return cells.stream()
            .allMatch(
                cell ->
                    cell.getNumericCellValue() % 1 == 0
                        && cell.getNumericCellValue() < Math.pow(10, zeros(cell)))
        && (zeros(cells.get(0)) > 4 || (2 * distinct <= cells.size() && distinct <= 30));
  }

  private @Nullable Cell cell(int row, int column) {
    Row cells = sheet.getRow(row);
    return cells == null ? null : cells.getCell(column);
  }

  int left() {
    return left;
  }

  static CellType typeOf(Cell cell) {
    return cell.getCellType() == CellType.FORMULA
        ? cell.getCachedFormulaResultType()
        : cell.getCellType();
  }

  /** Whether a cell is a moment or a time of day; a duration such as [h]:mm is a number. */
  static boolean isDate(Cell cell) {
    return typeOf(cell) == CellType.NUMERIC
        && DateUtil.isCellDateFormatted(cell)
        && !cell.getCellStyle().getDataFormatString().matches("(?i).*\\[[hms]+].*");
  }

  private static double seconds(Cell cell) {
    return cell.getLocalDateTimeCellValue().toInstant(ZoneOffset.UTC).toEpochMilli() / 1000.0;
  }

  /** The sheet as UTF-8. */
  TextBlock block() throws IOException {
    return block(new BitSet());
  }

  /** The same, in which some rows, counted from 1, stay rows even if they are empty. */
  private TextBlock block(BitSet kept) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CsvWriter csv = CsvOutput.writer(bytes, ',');
    for (int index = 0; index <= bottom; index++) {
      int row = index;
      String[] cells = new String[sheet.getRow(row) == null ? 0 : right - left + 1];
      Arrays.setAll(cells, j -> text(cell(row, left + j)));
      boolean blank = !kept.get(row + 1) && Arrays.stream(cells).allMatch(String::isBlank);
      for (int j = 0; !blank && !merged.isEmpty() && j < cells.length; j++) {
        Cell label = merged.get(List.of(row, left + j));
        cells[j] = label == null ? cells[j] : text(label);
      }
      csv.writeRecord(blank ? new String[] {""} : cells);
    }
    csv.flush();
    return TextBlock.ofSheet(bytes.toByteArray(), bottom + 1);
  }

  /**
   * The rows of an earlier text, with the cells as they are known now. Last rows that held nothing
   * but formulas waiting for input are left out.
   */
  DelimitedText again(DelimitedText earlier) throws IOException {
    BitSet rows = new BitSet();
    earlier.rescan((row, fields) -> rows.set((int) fields.line()));
    while (!rows.isEmpty()
        && IntStream.rangeClosed(left, right)
            .allMatch(j -> text(cell(rows.length() - 2, j)).isBlank())) {
      rows.clear(rows.length() - 1);
    }
    List<Long> others =
        IntStream.rangeClosed(1, bottom + 1)
            .filter(row -> !rows.get(row))
            .mapToObj(Long::valueOf)
            .toList();
    return new DelimitedText(
        List.of(block(rows).without(others)), earlier.layout(), earlier.encoding(), earlier.name());
  }

  /** Whether the cell in a row and a column of the text is a formula with no known result. */
  boolean isUnknown(int row, int column) {
    Cell cell = cell(row, left + column);
    return cell != null && formulas.isUnknown(cell);
  }

  String text(@Nullable Cell cell) {
    if (cell == null || formulas.isUnknown(cell)) {
      return "";
    }
    return switch (typeOf(cell)) {
      case NUMERIC -> number(cell);
      case STRING -> withPoint(cell);
      case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
      case ERROR ->
          cell instanceof XSSFCell stored
              ? Objects.requireNonNullElse(stored.getErrorCellString(), "#N/A")
              : FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> "";
    };
  }

  /**
   * Gives a number that is stored as text with a decimal comma the point that stored numbers have
   * here.
   */
  private String withPoint(Cell cell) {
    String text = cell.getStringCellValue();
    boolean comma = decimal == null ? hasCommas(cell.getColumnIndex()) : decimal == ',';
    if (!comma || NumberText.parse(DistinctTexts.strip(text), ',') == null) {
      return text;
    }
    swapped.set(cell.getColumnIndex());
    return swapMarks(text);
  }

  /** A column's own text decides its decimal mark, and otherwise that of the rest of the sheet. */
  private boolean hasCommas(int column) {
    return commas.get(column)
        ? !points.get(column)
        : points.isEmpty() && !commas.isEmpty() && ambiguous.containsKey(column);
  }

  static String swapMarks(String number) {
    return number.replace('.', '\0').replace(',', '.').replace('\0', ',');
  }

  /** Notes what a text shows about the decimal mark of its column. */
  private void noteMark(int column, String text) {
    if (text.indexOf(',') >= 0 || text.indexOf('.') >= 0) {
      boolean point = NumberText.parse(text, '.') != null;
      boolean comma = NumberText.parse(text, ',') != null;
      if (point && comma) {
        ambiguous.putIfAbsent(column, text);
      } else if (point != comma) {
        (point ? points : commas).set(column);
      }
    }
  }

  /** Warns of text such as 1,234 in a column where nothing shows what the mark means. */
  void warnIfGuessed(FileWarnings warnings) {
    ambiguous.forEach(
        (column, text) -> {
          if (decimal == null
              && !points.get(column)
              && !commas.get(column)
              && (hasCommas(column) || text.contains(","))) {
            warnings.warn(
                "decimal",
                warnings.file()
                    + " has text like "
                    + FileWarnings.quote(text)
                    + ", where the mark is read as separating "
                    + (hasCommas(column) == text.contains(",") ? "decimals" : "thousands")
                    + ". Settle it with --decimal '.' or --decimal ','.");
          }
        });
  }

  private String number(Cell cell) {
    double value = cell.getNumericCellValue();
    DateSpelling spelling = dates.get(cell.getColumnIndex());
    if (spelling != null && isDate(cell)) {
      String moment = spelling.write(seconds(cell));
      boolean timeAlone =
          value < 1
              && !cell.getCellStyle().getDataFormatString().matches("(?i)(\\[.*?])*+.*[dy].*");
      return !timeAlone
          ? moment
          : moment.contains("T") ? moment.substring(moment.indexOf('T') + 1) : "00:00:00";
    }
    if (!Double.isFinite(value)) {
      return CsvOutput.number(value);
    }
    // Excel shows 15 digits, which hides the noise of its arithmetic.
    String digits = NumberSpelling.PLAIN.write(value);
    digits =
        digits.length() > 15
            ? NumberSpelling.PLAIN.write(new BigDecimal(value).round(EXCEL_DIGITS).doubleValue())
            : digits;
    boolean code = codes.get(cell.getColumnIndex()) && NumberText.isDigits(digits);
    return code ? "0".repeat(Math.max(0, zeros(cell) - digits.length())) + digits : digits;
  }

  private static void warnOfGap(int[] rows, FileWarnings warnings) {
    Set<Long> aside =
        warnings.setAside().stream().map(FileWarnings.SetAside::first).collect(Collectors.toSet());
    IntStream.range(1, rows.length)
        .filter(
            i ->
                rows[i] > rows[i - 1] + 1
                    && LongStream.rangeClosed(rows[i - 1] + 2, rows[i]).noneMatch(aside::contains))
        .findFirst()
        .ifPresent(
            i ->
                warnings.warn(
                    "gap",
                    warnings.line(rows[i - 1] + 2L)
                        + " holds no data, so it is taken as a gap and not filled; to fill such a row, write NA in it."));
  }

  /** Where the table's cells lie on the sheet. */
  Worksheet.Positions positions(DelimitedText text, FileWarnings warnings) {
    IntStream.Builder found = IntStream.builder();
    text.rescan((row, fields) -> found.add((int) fields.line() - 1));
    int[] rows = found.build().toArray();
    warnOfGap(rows, warnings);
    BitSet[] fixed = new BitSet[text.layout().width()];
    Arrays.setAll(fixed, j -> new BitSet());
    List<CellRangeAddress> ranges = sheet.getMergedRegions();
    for (CellRangeAddress range : ranges) {
      int first = Arrays.binarySearch(rows, range.getFirstRow());
      for (int row = first < 0 ? -first - 1 : first;
          row < rows.length && rows[row] <= range.getLastRow();
          row++) {
        for (int j = Math.max(range.getFirstColumn() - left, 0);
            j < fixed.length && j + left <= range.getLastColumn();
            j++) {
          fixed[j].set(row, row != first || j + left != range.getFirstColumn());
        }
      }
    }
    for (int row = 0; row < rows.length; row++) {
      Row cells = sheet.getRow(rows[row]);
      for (int j = 0; cells != null && j < fixed.length; j++) {
        Cell cell = cells.getCell(left + j);
        if (cell != null && cell.getCellType() == CellType.FORMULA) {
          fixed[j].set(row);
        }
      }
    }
    return new Worksheet.Positions(rows, left, fixed, swapped);
  }
}
