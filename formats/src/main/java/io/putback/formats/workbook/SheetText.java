package io.putback.formats.workbook;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.output.CsvOutput;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.NumberText;
import io.putback.formats.text.FileWarnings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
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
  private final FormulaEvaluator evaluator;
  private final Map<Integer, DateSpelling> dates = new HashMap<>();
  private final long[] linesOfRows;
  private final BitSet commas = new BitSet();
  private final BitSet swapped = new BitSet();
  private final BitSet points = new BitSet();
  private final Map<Integer, String> ambiguous = new TreeMap<>();
  private int left = Integer.MAX_VALUE;
  private int right = -1;
  private int bottom = -1;

  SheetText(Sheet sheet) {
    this.sheet = sheet;
    evaluator = sheet.getWorkbook().getCreationHelper().createFormulaEvaluator();
    Map<Integer, Double> finest = new HashMap<>();
    for (Row row : sheet) {
      for (Cell cell : row) {
        CellType type = computed(cell);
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
    linesOfRows = new long[bottom + 1];
    finest.forEach(
        (column, example) -> dates.put(column, DateSpelling.iso(new double[] {example})));
  }

  /** A cell's type, once a formula that was saved without its result has been worked out. */
  private CellType computed(Cell cell) {
    if (cell.getCellType() == CellType.FORMULA
        && cell instanceof XSSFCell stored
        && typeOf(cell) == CellType.NUMERIC
        && Objects.requireNonNullElse(stored.getRawValue(), "").isEmpty()) {
      try {
        evaluator.evaluateFormulaCell(cell);
      } catch (RuntimeException e) {
        // Otherwise it would be read as 0.
        cell.setCellErrorValue(FormulaError.NA.getCode());
      }
    }
    return typeOf(cell);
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

  /** The sheet as UTF-8; {@code decimal} is the mark of numbers that are stored as text. */
  byte[] csv(@Nullable Character decimal) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CsvWriter csv = CsvOutput.writer(bytes, ',');
    long line = 1;
    for (int index = 0; index <= bottom; index++) {
      Row row = sheet.getRow(index);
      String[] cells = new String[row == null ? 0 : right - left + 1];
      linesOfRows[index] = line++;
      for (int j = 0; j < cells.length; j++) {
        Cell cell = row == null ? null : row.getCell(left + j);
        cells[j] = cell == null ? "" : text(cell, decimal);
        line += (cells[j] + ".").lines().count() - 1;
      }
      csv.writeRecord(Arrays.stream(cells).allMatch(String::isBlank) ? new String[] {""} : cells);
    }
    csv.flush();
    return bytes.toByteArray();
  }

  private String text(Cell cell, @Nullable Character decimal) {
    return switch (typeOf(cell)) {
      case NUMERIC -> number(cell);
      case STRING -> withPoint(cell, decimal);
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
  private String withPoint(Cell cell, @Nullable Character decimal) {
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
          if (!points.get(column)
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
    String format = Objects.requireNonNullElse(cell.getCellStyle().getDataFormatString(), "");
    boolean code =
        format.length() > digits.length()
            && format.chars().allMatch(c -> c == '0')
            && NumberText.isDigits(digits);
    return code ? format.substring(digits.length()) + digits : digits;
  }

  private static void warnOfGap(int[] rows, FileWarnings warnings) {
    IntStream.range(1, rows.length)
        .filter(i -> rows[i] > rows[i - 1] + 1)
        .findFirst()
        .ifPresent(
            i ->
                warnings.warn(
                    "gap",
                    "Row "
                        + (rows[i - 1] + 2)
                        + " of the sheet in "
                        + warnings.file()
                        + " holds no data, so it is taken as a gap and not filled; to fill such a row, write NA in it."));
  }

  /** Where the table's cells lie on the sheet. */
  Worksheet.Positions positions(DelimitedText text, FileWarnings warnings) {
    IntStream.Builder found = IntStream.builder();
    text.rescan((row, fields) -> found.add(Arrays.binarySearch(linesOfRows, fields.line())));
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
