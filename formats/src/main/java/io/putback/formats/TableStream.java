package io.putback.formats;

import io.putback.api.Table;
import io.putback.formats.columns.FoundTable;
import io.putback.formats.columns.ParsedTable;
import io.putback.formats.columns.TypedColumn;
import io.putback.formats.edits.CellEdits;
import io.putback.formats.edits.OutputFormat;
import io.putback.formats.edits.PlainCsv;
import io.putback.formats.edits.Splicer;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.layout.TextReader;
import io.putback.formats.output.AtomicFile;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.settings.TrainingSpellings;
import io.putback.formats.text.BlockReader;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.InputFile;
import io.putback.formats.totals.TotalRows;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * Fills a file chunk by chunk, in memory that does not grow with it. The output has the bytes that
 * {@link TableFile#write} would give. Workbooks and ARFF, in or out, are handled as one chunk.
 */
public final class TableStream {
  private final Function<InputFile.Reading<List<String>>, List<String>> source;
  private final ReadSettings options;
  private final TrainingSpellings training;
  private final int blockSize;

  /** Fills the rows of one chunk. */
  @FunctionalInterface
  public interface Filler {
    /**
     * Returns the chunk's table with its holes filled; {@code firstRow} counts the rows of earlier
     * chunks.
     */
    Table fill(TableFile chunk, long firstRow);
  }

  private TableStream(
      Function<InputFile.Reading<List<String>>, List<String>> source,
      ReadSettings options,
      int blockSize) {
    TrainingSpellings schema = options.training();
    if (schema == null) {
      throw new IllegalArgumentException(
          "Chunks need the column types of a training file; use ReadOptions.like.");
    }
    this.source = source;
    this.options = options;
    this.training = schema;
    this.blockSize = blockSize;
  }

  /** A file to fill; the options must come from {@link ReadOptions#like}. */
  public static TableStream of(Path path, ReadOptions options) {
    return new TableStream(
        reading -> InputFile.read(path, reading), options.settings(), BlockReader.SIZE);
  }

  /** A stream to fill, once; it stays open, and messages call it by the name. */
  public static TableStream of(InputStream in, String name, ReadOptions options) {
    return new TableStream(
        reading -> InputFile.read(in, name, reading), options.settings(), BlockReader.SIZE);
  }

  TableStream withBlockSize(int size) {
    return new TableStream(source, options, size);
  }

  /** Writes the filled file whole or not at all, and returns the warnings about the input. */
  public List<String> fill(Filler filler, Path out) {
    OutputFormat format = OutputFormat.of(out);
    return source.apply(
        input -> {
          if (!TableFile.isDelimited(input, options)
              || format == OutputFormat.XLSX
              || format == OutputFormat.ARFF) {
            TableFile file = TableFile.read(input, options);
            file.write(filler.fill(file, 0), out);
            return file.warnings();
          }
          FileWarnings warnings = new FileWarnings(input.name());
          TextReader reader = TextReader.of(input, options, warnings, blockSize);
          OutputFormat.write(out, stream -> copy(reader, filler, format, warnings, stream));
          return warnings.list();
        });
  }

  /** Writes each chunk as soon as it is filled, and returns the warnings about the input. */
  public List<String> fill(Filler filler, OutputStream out) {
    return source.apply(
        input -> {
          if (!TableFile.isDelimited(input, options)) {
            TableFile file = TableFile.read(input, options);
            file.write(filler.fill(file, 0), out);
            return file.warnings();
          }
          FileWarnings warnings = new FileWarnings(input.name());
          TextReader reader = TextReader.of(input, options, warnings, blockSize);
          AtomicFile.write(
              out, stream -> copy(reader, filler, OutputFormat.TEXT, warnings, stream));
          return warnings.list();
        });
  }

  private void copy(
      TextReader reader,
      Filler filler,
      OutputFormat format,
      FileWarnings warnings,
      OutputStream out)
      throws IOException {
    DelimitedText text = reader.next();
    List<TypedColumn> plan = ParsedTable.planLike(text, options, training, warnings);
    char delimiter = format.delimiter(text);
    OutputStream spliced = null;
    TotalRows totals = new TotalRows(options.range(), warnings);
    long rows = 0;
    for (boolean first = true; ; first = false) {
      long before = rows;
      FoundTable found =
          FoundTable.read(
              text,
              totals,
              !reader.hasNext(),
              warnings,
              (chunk, heard) -> ParsedTable.read(chunk, plan, options, before, heard));
      text = found.text();
      ParsedTable contents = found.contents();
      Table table = contents.table();
      if (rows + table.rowCount() == 0 && !reader.hasNext()) {
        throw TableFile.noRows(warnings.file());
      }
      CellEdits edits =
          CellEdits.filling(
              contents,
              table.rowCount() == 0
                  ? table
                  : filler.fill(
                      new TableFile(text, contents, warnings.trial(), false, null), rows));
      if (delimiter == text.layout().delimiter()) {
        spliced = spliced == null ? text.encoding().open(out) : spliced;
        Splicer.write(text, edits, spliced);
      } else {
        PlainCsv.convert(text, edits, delimiter, first, out);
      }
      rows += table.rowCount();
      if (!reader.hasNext()) {
        return;
      }
      text = reader.next();
    }
  }
}
