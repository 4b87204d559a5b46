package io.putback.formats.text;

import io.putback.api.DataException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, unpacked, and what their start says that they are. */
public record InputFile(String name, InputStream stream, byte[] start, boolean gzip) {
  private static final int PEEK = 1 << 16;

  /** Work on an open input. */
  @FunctionalInterface
  public interface Reading<T> {
    T from(InputFile input) throws IOException;
  }

  public static <T> T read(Path path, Reading<T> reading) {
    if (Files.isDirectory(path)) {
      throw new DataException("Cannot read " + path + ": it is a folder; name a file.");
    }
    try (InputStream in = Files.newInputStream(path)) {
      return read(in, path.toString(), reading);
    } catch (IOException e) {
      throw failure(path.toString(), e);
    }
  }

  public static <T> T read(InputStream in, String name, Reading<T> reading) {
    return FileLimits.withinHeap(
        name,
        () -> {
          try {
            return reading.from(open(in, name));
          } catch (IOException e) {
            throw failure(name, e);
          }
        });
  }

  private static InputFile open(InputStream in, String name) throws IOException {
    Counted packed = new Counted(in, name, null);
    InputStream stream = new BufferedInputStream(packed, PEEK);
    byte[] start = peek(stream);
    boolean gzip = startsWith(start, 0x1f, 0x8b);
    if (gzip) {
      stream =
          new BufferedInputStream(
              new Counted(new GZIPInputStream(new Eager(stream), PEEK), name, packed), PEEK);
      start = peek(stream);
    }
    return new InputFile(name, stream, start, gzip);
  }

  private static byte[] peek(InputStream stream) throws IOException {
    stream.mark(PEEK);
    byte[] start = stream.readNBytes(PEEK);
    stream.reset();
    return start;
  }

  public static boolean isNamedTsv(String name) {
    return List.of("tsv", "tab").contains(extension(name));
  }

  /** The extension in lower case, before any ".gz". */
  public static String extension(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    String unpacked = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
    return unpacked.substring(unpacked.lastIndexOf('.') + 1);
  }

  public boolean isWorkbook() {
    return startsWith(start, 'P', 'K', 3, 4)
        || startsWith(start, 0xd0, 0xcf, 0x11, 0xe0)
        // Excel 2 to 4 wrote their records with no container.
        || startsWith(start, 9, 0, 4, 0)
        || startsWith(start, 9, 2, 6, 0)
        || startsWith(start, 9, 4, 6, 0);
  }

  public static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xff) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  static DataException failure(String name, IOException e) {
    String reason = e.getMessage();
    if (e instanceof NoSuchFileException) {
      reason = "there is no such file; check the name and the folder";
    } else if (e instanceof AccessDeniedException) {
      reason = "permission is denied";
    } else if (e instanceof ZipException || e instanceof EOFException) {
      reason = "its compressed data is damaged or cut short; get a new copy";
    }
    return new DataException("Cannot read " + name + ": " + reason + ".", e);
  }

  /** Makes gzip look for a further member even when a pipe has not delivered it yet. */
  private static final class Eager extends FilterInputStream {
    Eager(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }

  /** Counts bytes, and refuses too many for the packed bytes that they came from. */
  private static final class Counted extends FilterInputStream {
    private final String name;
    private final @Nullable Counted packed;
    private long count;

    Counted(InputStream in, String name, @Nullable Counted packed) {
      super(in);
      this.name = name;
      this.packed = packed;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      int read = in.read(bytes, from, length);
      count += Math.max(read, 0);
      if (packed != null) {
        FileLimits.checkExpansion(name, packed.count, count, "if that is right, unpack it first");
      }
      return read;
    }

    /** A file channel on a named pipe fails when asked. */
    @Override
    public int available() {
      return 0;
    }
  }
}
