package io.putback.formats.stored;

import io.putback.api.DataException;
import io.putback.formats.edits.CellEdits;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredFile;
import io.putback.formats.spi.TableFormat;
import io.putback.formats.text.FileLimits;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.InputFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A whole file of a plugged-in format: its bytes, and the table that they hold. */
public record StoredSource(
    TableFormat format,
    byte[] bytes,
    Map<String, String> detected,
    int[] starts,
    StoredTable table) {

  /** Work that a provider does on a file. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  public static StoredSource read(
      TableFormat format, InputFile input, ReadSettings options, FileWarnings warnings)
      throws IOException {
    byte[] bytes = input.stream().readNBytes(TableFormat.MOST_BYTES);
    if (input.stream().read() >= 0) {
      throw tooLarge(input.name());
    }
    StoredFile file = reading(input.name(), () -> format.open(channel(bytes)));
    List<List<StoredColumn>> parts = new ArrayList<>();
    int[] starts = new int[file.parts() + 1];
    for (int part = 0; part < file.parts(); part++) {
      parts.add(read(file, part, input.name()));
      starts[part + 1] = Math.addExact(starts[part], parts.get(part).get(0).size());
    }
    List<StoredColumn> columns =
        IntStream.range(0, parts.get(0).size())
            .mapToObj(j -> StoredTable.stacked(parts.stream().map(part -> part.get(j)).toList()))
            .toList();
    if (columns.get(0).size() == 0) {
      throw new DataException(input.name() + " has columns but no rows.");
    }
    return new StoredSource(
        format, bytes, file.detected(), starts, StoredTable.of(columns, options, 0, warnings));
  }

  /** Refuses a file that cannot be held whole, before it is read. */
  public static void checkSize(Path path) throws IOException {
    if (Files.isRegularFile(path) && Files.size(path) > TableFormat.MOST_BYTES) {
      throw tooLarge(path.toString());
    }
  }

  private static DataException tooLarge(String name) {
    return new DataException(
        name
            + " is over the limit of 2 GB; split it, or fill it from Parquet to Parquet with the setting `train` or the setting `model`.");
  }

  /** One part's columns. */
  public static List<StoredColumn> read(StoredFile file, int part, String name) {
    List<StoredColumn> columns = reading(name, () -> file.read(part));
    if (columns.isEmpty() || columns.size() > FileLimits.COLUMNS) {
      throw new DataException(
          name + " has " + columns.size() + " columns; from 1 to 100,000 can be read.");
    }
    Set<String> names = new HashSet<>();
    for (StoredColumn column : columns) {
      if (!names.add(column.name())) {
        throw new DataException(
            name + " has two columns named " + FileWarnings.quote(column.name()) + "; rename one.");
      }
    }
    return columns;
  }

  /** Whatever a provider or its library throws at a bad file becomes one sentence. */
  public static <T> T reading(String name, Work<T> work) {
    try {
      return work.run();
    } catch (IOException | RuntimeException | StackOverflowError e) {
      boolean worded =
          e.getClass() == IOException.class && e.getCause() == null && e.getMessage() != null;
      throw new DataException(
          "Cannot read "
              + name
              + ": "
              + (worded ? e.getMessage() : "it is damaged or cut short; get a new copy")
              + ".",
          e);
    }
  }

  private static SeekableByteChannel channel(byte[] bytes) {
    return new SeekableInMemoryByteChannel(bytes);
  }

  /** Writes the file in its own format. */
  public void write(CellEdits edits, OutputStream out) throws IOException {
    format
        .open(channel(bytes))
        .write(part -> table.changes(edits, starts[part], starts[part + 1]), out);
  }
}
