package io.putback.formats;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.formats.arff.Arff;
import io.putback.formats.columns.FoundTable;
import io.putback.formats.columns.ParsedTable;
import io.putback.formats.columns.Suspicions;
import io.putback.formats.columns.TypedColumn;
import io.putback.formats.edits.CellEdits;
import io.putback.formats.edits.OutputFormat;
import io.putback.formats.edits.PlainCsv;
import io.putback.formats.edits.SourceFile;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.layout.Delimiters;
import io.putback.formats.layout.TableLayout;
import io.putback.formats.layout.TextReader;
import io.putback.formats.output.AtomicFile;
import io.putback.formats.output.CsvOutput;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.settings.TrainingSpellings;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spelling.LabelSpelling;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spi.TableFormat;
import io.putback.formats.stored.Formats;
import io.putback.formats.stored.StoredSource;
import io.putback.formats.stored.StoredTable;
import io.putback.formats.text.BlockReader;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.InputFile;
import io.putback.formats.totals.TotalRows;
import io.putback.formats.workbook.Workbooks;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table together with the file it came from, so that it can be written back with its holes filled
 * and everything else as it was typed. Reads CSV, TSV, Excel, ARFF and any {@link
 * io.putback.formats.spi.TableFormat} that is installed, with or without gzip. Immutable, and safe
 * to share between threads.
 *
 * <pre>{@code
 * TableFile file = TableFile.read(Path.of("data.csv"));
 * file.write(fill(file.table()), Path.of("filled.csv"));
 * }</pre>
 *
 * <p>A fault in a file is a {@link DataException}, and a fault in an option is an {@link
 * OptionException}.
 */
public final class TableFile {
  private final Supplier<DelimitedText> text;
  private final TableWriter writer;
  private final @Nullable StoredTable stored;
  private final ParsedTable contents;
  private volatile @Nullable Cells holes;
  private final List<String> warnings;
  private final List<FileWarnings.SetAside> setAside;
  private final Supplier<Map<String, String>> detected;

  TableFile(
      DelimitedText text,
      ParsedTable contents,
      FileWarnings warnings,
      boolean gzip,
      @Nullable SourceFile origin,
      Context context) {
    this.text = () -> text;
    this.contents = contents;
    this.warnings = warnings.list();
    setAside = warnings.setAside();
    stored = null;
    detected = () -> origin == null ? dialect(text, contents, gzip) : origin.detected();
    writer = new TableWriter(text.name(), this.text, origin, null, context);
  }

  /** Typed columns, which become text only when that is asked for. A part has no source. */
  TableFile(StoredTable table, @Nullable StoredSource source, FileWarnings warnings) {
    AtomicReference<@Nullable DelimitedText> rendered = new AtomicReference<>();
    String name = warnings.file();
    text =
        () ->
            Objects.requireNonNull(
                rendered.updateAndGet(made -> made == null ? table.text(name) : made));
    contents = table.contents();
    this.warnings = warnings.list();
    setAside = List.of();
    stored = table;
    detected = () -> source == null ? Map.of() : source.detected();
    writer = new TableWriter(name, text, null, source, ReadSettings.ONE_THREAD);
  }

  /** Reads a file, detecting its format, dialect and column types. */
  public static TableFile read(Path path) {
    return read(path, ReadOptions.defaults());
  }

  /**
   * Reads a file, detecting whatever the options leave open. The file is closed on return, so it
   * may then be written over.
   *
   * @throws DataException if the file cannot be read, holds no table, or is past a limit
   * @throws OptionException if the options name a column or sheet that it lacks
   */
  public static TableFile read(Path path, ReadOptions options) {
    return InputFile.read(
        path,
        input -> {
          Optional<TableFormat> format = Formats.of(input);
          if (format.isPresent()) {
            StoredSource.checkSize(path);
          }
          return read(input, format, options.settings());
        });
  }

  /** Reads a stream to its end and leaves it open; messages call it by the name. */
  public static TableFile read(InputStream in, String name, ReadOptions options) {
    return InputFile.read(in, name, input -> read(input, Formats.of(input), options.settings()));
  }

  /** {@code format} is the plugged-in one that the input is of, if any. */
  static TableFile read(InputFile input, Optional<TableFormat> format, ReadSettings options)
      throws IOException {
    FileWarnings warnings = new FileWarnings(input.name());
    if (format.isPresent()) {
      StoredSource source = StoredSource.read(format.get(), input, options, warnings);
      return new TableFile(source.table(), source, warnings);
    }
    FoundTable found;
    SourceFile origin = null;
    if (isDelimited(input, format, options)) {
      DelimitedText whole = TextReader.of(input, options, warnings, BlockReader.SIZE).all();
      found = FoundTable.read(whole, new TotalRows(options.range(), warnings), options, warnings);
    } else {
      SourceFile.Converted converted =
          input.isWorkbook()
              ? Workbooks.read(input, options, warnings)
              : Arff.read(input, options, warnings);
      found = converted.table();
      origin = converted.origin();
    }
    if (found.contents().table().rowCount() == 0) {
      throw noRows(input.name());
    }
    return new TableFile(
        found.text(), found.contents(), warnings, input.gzip(), origin, options.context());
  }

  static boolean isDelimited(InputFile input, Optional<TableFormat> format, ReadSettings options) {
    return !input.isWorkbook() && format.isEmpty() && !Arff.startsIn(input, options);
  }

  static DataException noRows(String name) {
    return new DataException(
        name
            + " has a header but no rows; if its only line is data, give the setting `header = false`.");
  }

  /** A table that was made in memory, as plain UTF-8 CSV with ISO dates. */
  public static TableFile of(Table table) {
    List<TypedColumn> columns = new ArrayList<>();
    BitSet[] strays = new BitSet[table.columnCount()];
    Arrays.setAll(strays, j -> new BitSet());
    for (Column column : table.columns()) {
      ColumnSpelling spelling =
          switch (column.type()) {
            case NUMERIC -> NumberSpelling.PLAIN;
            case DATE -> DateSpelling.iso(column.knownValues());
            case CATEGORICAL, ORDINAL -> LabelSpelling.of(column.type(), column.labels());
            case IGNORED -> ColumnSpelling.IGNORED;
          };
      columns.add(new TypedColumn(spelling, "as in the table"));
    }
    return new TableFile(
        PlainCsv.render(table, columns),
        new ParsedTable(table, columns, strays),
        new FileWarnings("the table"),
        false,
        null,
        ReadSettings.ONE_THREAD);
  }

  /** Refuses, before a long run, a path that {@link #write(Table, Path)} would refuse after it. */
  public static void checkOutput(Path path) {
    if (Formats.writing(path).isEmpty()) {
      OutputFormat.of(path);
    }
    AtomicFile.check(path);
  }

  /** The table. A stray word in a column of numbers or dates is NaN here, though it is no hole. */
  public Table table() {
    return contents.table();
  }

  /** The cells that are really missing; only they are ever filled. */
  public Cells holes() {
    Cells found = holes;
    if (found == null) {
      found = contents.holes();
      holes = found;
    }
    return found;
  }

  /** What the user should know about how the file was read, in sentences. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Lines of a file, or rows of a sheet, that are kept as typed and neither used nor filled.
   *
   * @param line the first, from 1; {@code lastLine} is greater only for another table
   * @param rowsBefore how many rows of the table come before them
   * @param role what they are taken as, such as "title", "header", "note" or "total"
   * @param text how the first one starts
   */
  public record SetAsideRow(long line, long lastLine, int rowsBefore, String role, String text) {}

  /** The rows that are not part of the table, in order; at most 100,000 are listed. */
  public List<SetAsideRow> setAside() {
    int[] before = new int[setAside.size()];
    int[] next = {0};
    Arrays.fill(before, table().rowCount());
    if (before.length > 0) {
      text.get()
          .rescan(
              (row, fields) -> {
                while (next[0] < before.length && setAside.get(next[0]).first() < fields.line()) {
                  before[next[0]++] = row;
                }
              });
    }
    return IntStream.range(0, before.length)
        .mapToObj(
            i ->
                new SetAsideRow(
                    setAside.get(i).first(),
                    setAside.get(i).last(),
                    before[i],
                    setAside.get(i).role(),
                    setAside.get(i).text()))
        .toList();
  }

  /** The cells in some rows, given in any order, and columns, as the file has them. */
  public String[][] typed(int[] rows, int[] columns) {
    return text.get().cells(rows, columns);
  }

  /** How many of a column's holes have each code that says why, such as Stata's {@code .a}. */
  public Map<String, Long> missingCodes(int column) {
    return stored == null ? Map.of() : stored.missingCodes(column);
  }

  /** Why a column has its type, in a few words. */
  public String typeReason(int column) {
    return contents.columns().get(column).reason();
  }

  /** The values of a numeric column, such as -999, that look like codes for a missing value. */
  public List<Double> suspectedCodes(int column) {
    Column cells = table().column(column);
    return cells.type() == ColumnType.NUMERIC ? Suspicions.codes(cells) : List.of();
  }

  /** The format, encoding and dialect, by name and in a fixed order. */
  public Map<String, String> detected() {
    return Collections.unmodifiableMap(detected.get());
  }

  private static Map<String, String> dialect(
      DelimitedText text, ParsedTable contents, boolean gzip) {
    Map<String, String> found = new LinkedHashMap<>();
    TableLayout layout = text.layout();
    found.put("format", (layout.delimiter() == '\t' ? "tsv" : "csv") + (gzip ? ", gzip" : ""));
    found.put("encoding", text.encoding().describe());
    found.put("delimiter", Delimiters.describe(layout.delimiter()));
    boolean commas =
        contents.columns().stream()
            .anyMatch(
                column ->
                    column.spelling() instanceof NumberSpelling numbers
                        && numbers.decimal() == ',');
    found.put("decimal", commas ? "comma" : "point");
    found.put("lineEnd", text.lineEnd());
    found.put("header", layout.hasHeader() ? "line " + layout.headerLine() : "none");
    return found;
  }

  /** A number, a date or a label's index as it would be written in a column; empty for NaN. */
  public String spell(int column, double value) {
    return Double.isFinite(value)
        ? contents.spelling(column).write(value)
        : CsvOutput.number(value);
  }

  /**
   * Writes the file with its holes filled, whole or not at all, in the format of the path's
   * extension.
   *
   * @param filled this table's rows and columns; a hole that is still NaN stays as it was typed
   * @throws DataException if writing fails; whatever was at the path is then as it was
   * @throws OptionException if the extension is of a format that is not written
   * @throws IllegalArgumentException if the table has other rows or columns
   */
  public void write(Table filled, Path out) {
    writer.write(CellEdits.filling(contents, filled), out);
  }

  /**
   * Writes the file with its holes filled, uncompressed, and a workbook's or a binary file's table
   * as CSV. The stream stays open.
   */
  public void write(Table filled, OutputStream out) {
    writer.write(CellEdits.filling(contents, filled), out);
  }

  /** Writes the file with holes at the given cells, as {@link #write(Table, Path)} does. */
  public void writeWithout(Cells cells, Path out) {
    writer.write(CellEdits.blanking(contents, cells), out);
  }

  /** Writes the file with holes at the given cells, as {@link #write(Table, OutputStream)} does. */
  public void writeWithout(Cells cells, OutputStream out) {
    writer.write(CellEdits.blanking(contents, cells), out);
  }

  /**
   * Writes the long form of {@link #writeLong(List, OutputStream)} in the format of the path's
   * extension.
   */
  public void writeLong(List<Table> completions, Path out) {
    writer.writeLong(stack(completions), out);
  }

  /**
   * Writes mice's long form: {@code .imp} (0 for the input, then each completion), {@code .id} and
   * the columns. Whatever the input's dialect, it is UTF-8 CSV with bare numbers and NA, as R reads
   * it.
   */
  public void writeLong(List<Table> completions, OutputStream out) {
    writer.writeLong(stack(completions), ',', out);
  }

  /** The input, and then each completion. */
  private List<CellEdits> stack(List<Table> completions) {
    return Stream.concat(Stream.of(table()), completions.stream())
        .map(filled -> CellEdits.filling(contents, filled))
        .toList();
  }

  /**
   * The columns' types and spellings, for {@link ReadOptions#like(State)} once this file is gone.
   */
  public State spellings() {
    return schema().save();
  }

  TrainingSpellings schema() {
    Map<String, ColumnSpelling> spellings = new HashMap<>();
    for (int j = 0; j < table().columnCount(); j++) {
      Column column = table().column(j);
      spellings.put(
          column.name(), column.knownCount() == 0 ? ColumnSpelling.IGNORED : contents.spelling(j));
    }
    return stored != null
        ? new TrainingSpellings(spellings, true, StandardCharsets.UTF_8)
        : new TrainingSpellings(
            spellings, text.get().layout().hasHeader(), text.get().encoding().scanned());
  }
}
