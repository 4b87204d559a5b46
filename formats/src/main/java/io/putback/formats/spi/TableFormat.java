package io.putback.formats.spi;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.List;

/**
 * A file format that holds typed columns. Providers are found by {@link java.util.ServiceLoader},
 * and only for a file that is not plain text or a workbook. A fault in a file is an {@link
 * IOException} whose message completes "Cannot read FILE: ".
 */
public interface TableFormat {
  /** The most bytes of a file, or of its unpacked cells, that are held in memory. */
  int MOST_BYTES = 2_000_000_000;

  /** The extension of its files, in lower case and without the dot. */
  String extension();

  /** Whether a file that starts with these bytes, up to 64 KB of them, is of this format. */
  boolean recognises(byte[] start);

  /** Opens a file. The channel stays open for as long as the result is used. */
  StoredFile open(SeekableByteChannel file) throws IOException;

  /** Whether it can {@link #create} files, and write the ones that it opened. */
  default boolean writes() {
    return false;
  }

  /** Writes a new file, and leaves the stream open. */
  default void create(List<StoredColumn> columns, OutputStream out) throws IOException {
    throw new IOException("it is a format that is only read");
  }

  /**
   * Lays out several imputations as the format's program expects them.
   *
   * @param stacked the number of the imputation (0 for the input), the number of the row, and then
   *     the table's columns
   */
  default List<StoredColumn> longForm(List<StoredColumn> stacked) {
    return stacked;
  }
}
