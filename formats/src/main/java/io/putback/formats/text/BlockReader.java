package io.putback.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Cuts a stream into blocks of whole records. */
public final class BlockReader {
  /**
   * Just under a megabyte, so that an array and its header do not spill into a second region of the
   * heap.
   */
  public static final int SIZE = (1 << 20) - 64;

  private final InputStream in;
  private final String name;
  private final int size;
  private byte[] buffer;
  private int filled;
  private boolean drained;
  private boolean done;
  private long line = 1;

  public BlockReader(InputStream in, String name, int size) {
    this.in = in;
    this.name = name;
    this.size = size;
    buffer = new byte[size];
    fill();
  }

  /**
   * The start of the text, which may end within a record; valid before the first block is taken.
   */
  public TextBlock peek() {
    return new TextBlock(buffer, filled, 1, 0, false);
  }

  public boolean isWhole() {
    return drained;
  }

  public boolean hasNext() {
    return !done;
  }

  public TextBlock next(char delimiter) {
    while (!drained) {
      // The end is held back so that a footer always lies within the last block.
      int end = lastBoundary(filled - size / 16, delimiter);
      if (end > 0) {
        return take(end);
      }
      if (buffer.length > FileLimits.ROW_BYTES) {
        throw FileLimits.longRow(line, name);
      }
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
      fill();
    }
    done = true;
    return take(filled);
  }

  private int lastBoundary(int limit, char delimiter) {
    int end = 0;
    if (EightBytes.count(buffer, limit, '"') > 0) {
      Records records = new Records(peek(), delimiter, name);
      while (records.next() && records.position() <= limit) {
        end = records.position();
      }
      return end;
    }
    end = limit;
    while (end > 0 && buffer[end - 1] != '\n' && (buffer[end - 1] != '\r' || buffer[end] == '\n')) {
      end--;
    }
    return end;
  }

  private TextBlock take(int end) {
    byte[] bytes = done ? Arrays.copyOf(buffer, end) : buffer;
    EightBytes.Census census = EightBytes.census(bytes, end);
    int lines = census.lineFeeds();
    if (census.returns()) {
      for (int i = 0; i < end; i++) {
        lines += bytes[i] == '\r' && (i + 1 == end || bytes[i + 1] != '\n') ? 1 : 0;
      }
    }
    boolean ended = end == 0 || bytes[end - 1] == '\n' || bytes[end - 1] == '\r';
    TextBlock block = new TextBlock(bytes, end, line, ended ? lines : lines + 1, census.ascii());
    line += lines;
    if (!done) {
      filled -= end;
      buffer = new byte[filled <= size / 2 ? size : filled + size];
      System.arraycopy(bytes, end, buffer, 0, filled);
      fill();
    }
    return block;
  }

  private void fill() {
    try {
      filled += in.readNBytes(buffer, filled, buffer.length - filled);
      drained = filled < buffer.length;
    } catch (IOException e) {
      throw InputFile.failure(name, e);
    }
  }
}
