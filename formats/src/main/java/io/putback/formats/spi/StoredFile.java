package io.putback.formats.spi;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** An open file of a {@link TableFormat}. Its rows come in parts that each fit in memory. */
public interface StoredFile {
  /** Gives the cells of a part that are to change. */
  @FunctionalInterface
  interface Editor {
    /** One entry for each column. */
    List<ColumnChanges> changes(int part) throws IOException;
  }

  /**
   * The format, and whatever else was found, such as its version and encoding, in a fixed order.
   */
  Map<String, String> detected();

  /** The number of parts, which is at least one. */
  default int parts() {
    return 1;
  }

  /** The columns of one part. */
  List<StoredColumn> read(int part) throws IOException;

  /** Writes the file again, with all as it was but the changes, and leaves the stream open. */
  default void write(Editor editor, OutputStream out) throws IOException {
    throw new IOException("it is a format that is only read");
  }
}
