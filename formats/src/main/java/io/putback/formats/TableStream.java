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
import io.putback.formats.spi.StoredFile;
import io.putback.formats.spi.TableFormat;
import io.putback.formats.stored.Formats;
import io.putback.formats.stored.StoredSource;
import io.putback.formats.stored.StoredTable;
import io.putback.formats.text.BlockReader;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.InputFile;
import io.putback.formats.totals.TotalRows;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Fills a file chunk by chunk, in memory that does not grow with it. The output has the bytes that
 * {@link TableFile#write} would give. Workbooks and ARFF, in or out, are handled as one chunk.
 */
public final class TableStream {
  private final Function<InputFile.Reading<List<String>>, List<String>> source;
  private final ReadSettings options;
  private final TrainingSpellings training;
  private final int blockSize;
  private final @Nullable Path path;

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
      @Nullable Path path,
      ReadSettings options,
      int blockSize) {
    this.path = path;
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
        reading -> InputFile.read(path, reading), path, options.settings(), BlockReader.SIZE);
  }

  /** A stream to fill, once; it stays open, and messages call it by the name. */
  public static TableStream of(InputStream in, String name, ReadOptions options) {
    return new TableStream(
        reading -> InputFile.read(in, name, reading), null, options.settings(), BlockReader.SIZE);
  }

  TableStream withBlockSize(int size) {
    return new TableStream(source, path, options, size);
  }

  /** Writes the filled file whole or not at all, and returns the warnings about the input. */
  public List<String> fill(Filler filler, Path out) {
    TableFormat typed = Formats.writing(out).orElse(null);
    OutputFormat format = typed == null ? OutputFormat.of(out) : OutputFormat.TEXT;
    return source.apply(
        input -> {
          if (typed != null
              && path != null
              && Files.isRegularFile(path)
              && !input.gzip()
              && typed.recognises(input.start())) {
            return copy(typed, path, filler, out);
          }
          Optional<TableFormat> stored = Formats.of(input);
          if (typed != null
              || !TableFile.isDelimited(input, stored, options)
              || format == OutputFormat.XLSX
              || format == OutputFormat.ARFF) {
            TableFile file = TableFile.read(input, stored, options);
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
          Optional<TableFormat> stored = Formats.of(input);
          if (!TableFile.isDelimited(input, stored, options)) {
            TableFile file = TableFile.read(input, stored, options);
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

  /** A file of a plugged-in format goes to one of the same, a part at a time. */
  private List<String> copy(TableFormat format, Path in, Filler filler, Path out)
      throws IOException {
    FileWarnings warnings = new FileWarnings(in.toString());
    try (SeekableByteChannel channel = Files.newByteChannel(in)) {
      StoredFile file = StoredSource.reading(warnings.file(), () -> format.open(channel));
      long[] rows = {0};
      StoredFile.Editor editor =
          part -> {
            StoredTable stored =
                StoredTable.of(
                    StoredSource.read(file, part, warnings.file()), options, rows[0], warnings);
            Table table = stored.contents().table();
            Table filled =
                table.rowCount() == 0
                    ? table
                    : filler.fill(new TableFile(stored, null, warnings.trial()), rows[0]);
            rows[0] += table.rowCount();
            return stored.changes(
                CellEdits.filling(stored.contents(), filled), 0, table.rowCount());
          };
      OutputFormat.write(out, stream -> file.write(editor, stream));
    }
    return warnings.list();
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
                      new TableFile(
                          text, contents, warnings.trial(), false, null, options.context()),
                      rows));
      if (delimiter == text.layout().delimiter()) {
        spliced = spliced == null ? text.encoding().open(out) : spliced;
        Splicer.write(text, edits, spliced, options.context());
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
