package io.putback.formats.text;

import io.putback.api.DataException;
import java.util.function.Supplier;

/** The sizes past which a file is refused. They are set far above real use. */
public final class FileLimits {
  public static final int COLUMNS = 100_000;
  public static final int CELL_BYTES = 10_000_000;
  public static final int ROW_BYTES = 64_000_000;
  public static final int WORKBOOK_PART_BYTES = 100_000_000;
  public static final int WORKBOOK_BYTES = 1_000_000_000;
  public static final int ROWS = 2_000_000_000;

  /** A compressed file may expand to this size whatever its own. */
  static final long FREE_EXPANSION = 100_000_000;

  /** Beyond the free size, it may expand this many times. */
  static final int EXPANSION = 250;

  private FileLimits() {}

  static DataException longRow(long line, String name) {
    return new DataException(
        "The row on line "
            + line
            + " of "
            + name
            + " is longer than the limit of 64 MB; look for a quote that is never closed, or split the table.");
  }

  public static void checkExpansion(String name, long packed, long unpacked, String wayOut) {
    if (unpacked > FREE_EXPANSION && unpacked > EXPANSION * packed) {
      throw new DataException(
          name
              + " expands to over 100 MB and over "
              + EXPANSION
              + " times its size, which is the limit; "
              + wayOut
              + ".");
    }
  }

  /** Runs work whose memory grows with the file, and explains it if the heap is too small. */
  static <T> T withinHeap(String name, Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      throw new DataException(
          name
              + " does not fit in "
              + megabytes
              + " MB of memory; allow more, as with PUTBACK_OPTS=-Xmx"
              + (megabytes / 256 + 1)
              + "g, or learn from a sample with the setting `train`, which streams a CSV file of any size.",
          e);
    }
  }
}
