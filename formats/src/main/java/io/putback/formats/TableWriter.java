package io.putback.formats;

import io.putback.api.Context;
import io.putback.api.OptionException;
import io.putback.formats.arff.NewArff;
import io.putback.formats.edits.CellEdits;
import io.putback.formats.edits.OutputFormat;
import io.putback.formats.edits.PlainCsv;
import io.putback.formats.edits.SourceFile;
import io.putback.formats.edits.Splicer;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.output.AtomicFile;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredColumn.Kind;
import io.putback.formats.spi.TableFormat;
import io.putback.formats.stored.Formats;
import io.putback.formats.stored.StoredSource;
import io.putback.formats.stored.StoredTable;
import io.putback.formats.stored.TextColumns;
import io.putback.formats.text.InputFile;
import io.putback.formats.workbook.NewWorkbook;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file's edited table, in the format that it came in or in another.
 *
 * @param origin the workbook or ARFF file that the text was made of
 * @param stored the file, if it is of a plugged-in format
 */
record TableWriter(
    String name,
    Supplier<DelimitedText> text,
    @Nullable SourceFile origin,
    @Nullable StoredSource stored,
    Context context) {
  void write(CellEdits edits, Path out) {
    TableFormat typed = Formats.writing(out).orElse(null);
    if (typed != null && stored != null && stored.format().extension().equals(typed.extension())) {
      OutputFormat.write(out, stream -> stored.write(edits, stream));
      return;
    }
    if (typed != null) {
      List<StoredColumn> columns = columns(withResults(edits));
      OutputFormat.write(out, stream -> typed.create(columns, stream));
      return;
    }
    OutputFormat format = OutputFormat.of(out);
    boolean macros = InputFile.extension(name).equals("xlsm");
    if (format == OutputFormat.XLSX
        && macros != InputFile.extension(out.toString()).equals("xlsm")) {
      throw new OptionException(
          "Cannot write "
              + out
              + ": Excel opens a workbook with macros only as .xlsm, and any other only as .xlsx; change the extension.");
    }
    OutputFormat.write(out, stream -> write(edits, format, stream));
  }

  void write(CellEdits edits, OutputStream out) {
    AtomicFile.write(out, stream -> write(edits, OutputFormat.TEXT, stream));
  }

  private void write(CellEdits given, OutputFormat format, OutputStream out) throws IOException {
    DelimitedText cells = wholeText();
    if (origin != null && origin.writes(format)) {
      origin.write(cells, given, out);
      return;
    }
    CellEdits edits = withResults(given);
    if (format == OutputFormat.XLSX) {
      NewWorkbook.write(cells, edits, out);
    } else if (format == OutputFormat.ARFF) {
      NewArff.write(cells, edits, out);
    } else if (origin == null && format.delimiter(cells) == cells.layout().delimiter()) {
      Splicer.write(cells, edits, cells.encoding().open(out), context);
    } else {
      PlainCsv.convert(cells, edits, format.delimiter(cells), true, out);
    }
  }

  /** {@code stack} is the input, and then each completion. */
  void writeLong(List<CellEdits> stack, Path out) {
    TableFormat typed = Formats.writing(out).orElse(null);
    if (typed != null) {
      List<StoredColumn> columns = typed.longForm(stacked(stack));
      OutputFormat.write(out, stream -> typed.create(columns, stream));
      return;
    }
    OutputFormat format = OutputFormat.of(out);
    if (format == OutputFormat.XLSX || format == OutputFormat.ARFF) {
      ByteArrayOutputStream csv = new ByteArrayOutputStream();
      writeLong(stack, ',', csv);
      ReadOptions options =
          ReadOptions.defaults()
              .withHeader(true)
              .withDelimiter(',')
              .withDecimal('.')
              .withMissing(List.of("NA"))
              .withType(".id", "numeric")
              .withRange("+1:999999999999");
      TableFile stacked =
          TableFile.read(new ByteArrayInputStream(csv.toByteArray()), name, options);
      stacked.write(stacked.table(), out);
    } else {
      OutputFormat.write(
          out, stream -> writeLong(stack, format == OutputFormat.TSV ? '\t' : ',', stream));
    }
  }

  void writeLong(List<CellEdits> stack, char delimiter, OutputStream out) {
    AtomicFile.write(
        out,
        stream ->
            PlainCsv.writeLong(
                wholeText(), stack.stream().map(this::withResults).toList(), delimiter, stream));
  }

  private List<StoredColumn> stacked(List<CellEdits> stack) {
    List<List<StoredColumn>> tables =
        stack.stream().map(edits -> columns(withResults(edits))).toList();
    int rows = tables.get(0).get(0).size();
    int all = Math.multiplyExact(rows, tables.size());
    List<StoredColumn> columns = new ArrayList<>();
    columns.add(
        new StoredColumn(
            ".imp",
            Kind.NUMBER,
            IntStream.range(0, all).map(i -> i / rows).asDoubleStream().toArray()));
    columns.add(
        new StoredColumn(
            ".id", Kind.NUMBER, IntStream.range(0, all).mapToDouble(i -> i % rows + 1).toArray()));
    for (int j = 0; j < tables.get(0).size(); j++) {
      int column = j;
      columns.add(StoredTable.stacked(tables.stream().map(table -> table.get(column)).toList()));
    }
    return columns;
  }

  private List<StoredColumn> columns(CellEdits edits) {
    return stored == null ? TextColumns.of(text.get(), edits) : stored.table().edited(edits);
  }

  /** The text, provided that it loses no cell. */
  private DelimitedText wholeText() {
    if (stored != null) {
      stored.table().requireTexts();
    }
    return text.get();
  }

  private CellEdits withResults(CellEdits edits) {
    return origin == null ? edits : origin.withResults(edits);
  }
}
