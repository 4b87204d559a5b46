package io.putback.formats.binary;

import io.putback.api.DataException;
import io.putback.formats.spi.TableFormat;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reading a file's bytes, without believing any size that it states. */
public final class Bytes {

  private Bytes() {}

  /** The whole of a file. */
  public static byte[] of(SeekableByteChannel file) throws IOException {
    if (file.size() > TableFormat.MOST_BYTES) {
      throw new IOException("it is over the limit of 2 GB; split it");
    }
    byte[] bytes = new byte[(int) file.size()];
    if (Channels.newInputStream(file.position(0)).readNBytes(bytes, 0, bytes.length)
        < bytes.length) {
      throw new EOFException();
    }
    return bytes;
  }

  /** Whether ASCII text stands at a place. */
  public static boolean has(byte[] bytes, int at, String text) {
    return bytes.length - at >= text.length()
        && new String(bytes, at, text.length(), StandardCharsets.ISO_8859_1).equals(text);
  }

  /** Passes over {@code count} items of a size, and gives the place of the first. */
  public static int skip(ByteBuffer in, long count, long size) throws EOFException {
    if (count < 0 || size < 0 || (size > 0 && count > in.remaining() / size)) {
      throw new EOFException();
    }
    int start = in.position();
    in.position(start + (int) (count * size));
    return start;
  }

  /** The next bytes. */
  public static byte[] next(ByteBuffer in, long length) throws EOFException {
    int start = skip(in, length, 1);
    byte[] bytes = new byte[(int) length];
    in.get(start, bytes);
    return bytes;
  }

  /** The text in a field, up to its first zero. */
  public static String terminated(byte[] bytes, int from, int width, Charset charset) {
    int length = 0;
    while (length < width && bytes[from + length] != 0) {
      length++;
    }
    return new String(bytes, from, length, charset);
  }

  /** A fill's bytes, if its column can hold them. */
  public static byte[] ofFill(String text, Charset charset, int width, String column) {
    byte[] bytes = text.getBytes(charset);
    if (bytes.length > width || !new String(bytes, charset).equals(text)) {
      throw new DataException(
          "Column '"
              + column
              + "' is too narrow for the fill '"
              + text
              + "', or its encoding cannot spell it; write a CSV file.");
    }
    return bytes;
  }

  /** As much of a text's UTF-8 as fits, cut between characters. */
  public static byte[] utf8(String text, int most) {
    ByteBuffer out = ByteBuffer.allocate(Math.min(most, 3 * text.length()));
    StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(text), out, true);
    return Arrays.copyOf(out.array(), out.position());
  }
}
