package io.putback.formats;

import io.putback.api.Table;
import io.putback.formats.output.AtomicFile;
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
  private final Function<Input.Reading<List<String>>, List<String>> source;
  private final ReadOptions options;
  private final Schema training;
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
      Function<Input.Reading<List<String>>, List<String>> source,
      ReadOptions options,
      int blockSize) {
    Schema schema = options.training();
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
    return new TableStream(reading -> Input.read(path, reading), options, Blocks.SIZE);
  }

  /** A stream to fill, once; it stays open, and messages call it by the name. */
  public static TableStream of(InputStream in, String name, ReadOptions options) {
    return new TableStream(reading -> Input.read(in, name, reading), options, Blocks.SIZE);
  }

  TableStream withBlockSize(int size) {
    return new TableStream(source, options, size);
  }

  /** Writes the filled file whole or not at all, and returns the warnings about the input. */
  public List<String> fill(Filler filler, Path out) {
    Format format = Format.of(out);
    return source.apply(
        input -> {
          if (!input.isDelimited(options) || format == Format.XLSX || format == Format.ARFF) {
            TableFile file = TableFile.read(input, options);
            file.write(filler.fill(file, 0), out);
            return file.warnings();
          }
          Notes notes = new Notes(input.name());
          TextReader reader = TextReader.of(input, options, notes, blockSize);
          Format.write(out, stream -> copy(reader, filler, format, notes, stream));
          return notes.warnings();
        });
  }

  /** Writes each chunk as soon as it is filled, and returns the warnings about the input. */
  public List<String> fill(Filler filler, OutputStream out) {
    return source.apply(
        input -> {
          if (!input.isDelimited(options)) {
            TableFile file = TableFile.read(input, options);
            file.write(filler.fill(file, 0), out);
            return file.warnings();
          }
          Notes notes = new Notes(input.name());
          TextReader reader = TextReader.of(input, options, notes, blockSize);
          AtomicFile.write(out, stream -> copy(reader, filler, Format.TEXT, notes, stream));
          return notes.warnings();
        });
  }

  private void copy(TextReader reader, Filler filler, Format format, Notes notes, OutputStream out)
      throws IOException {
    Text text = reader.next();
    List<Typed> plan = Contents.planLike(text, options, training, notes);
    char delimiter = format.delimiter(text);
    OutputStream spliced = null;
    long rows = 0;
    for (boolean first = true; ; first = false) {
      Contents contents = Contents.read(text, plan, options, rows, notes);
      Table table = contents.table();
      if (rows + table.rowCount() == 0 && !reader.hasNext()) {
        throw TableFile.noRows(notes.file());
      }
      Edits edits =
          Edits.filling(
              contents,
              table.rowCount() == 0
                  ? table
                  : filler.fill(new TableFile(text, contents, List.of(), false, null), rows));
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
