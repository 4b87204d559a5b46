package io.putback.formats.text;

import io.putback.api.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Streams that turn another encoding into UTF-8 and back. */
final class Transcoding {
  private static final int PIECE = 1 << 14;

  private Transcoding() {}

  static InputStream toUtf8(InputStream in, Charset charset, String name) {
    Reader reader = new InputStreamReader(in, charset.newDecoder());
    return new InputStream() {
      private final char[] chars = new char[PIECE + 1];
      private ByteBuffer ready = ByteBuffer.allocate(0);

      @Override
      public int read() throws IOException {
        return refill() ? ready.get() & 0xff : -1;
      }

      @Override
      public int read(byte[] bytes, int from, int length) throws IOException {
        if (!refill()) {
          return -1;
        }
        int count = Math.min(length, ready.remaining());
        ready.get(bytes, from, count);
        return count;
      }

      private boolean refill() throws IOException {
        try {
          int count = ready.hasRemaining() ? 0 : reader.read(chars, 0, PIECE);
          if (count > 0) {
            if (Character.isHighSurrogate(chars[count - 1])) {
              chars[count++] = (char) reader.read();
            }
            ready = StandardCharsets.UTF_8.encode(CharBuffer.wrap(chars, 0, count));
          }
          return ready.hasRemaining();
        } catch (CharacterCodingException e) {
          throw new DataException(
              name
                  + " is not valid "
                  + charset.name()
                  + "; it may be cut short, or need another value of the setting `encoding`.",
              e);
        }
      }
    };
  }

  static OutputStream fromUtf8(OutputStream out, Charset charset) {
    Writer writer = new OutputStreamWriter(out, charset.newEncoder());
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    return new OutputStream() {
      private final ByteBuffer pending = ByteBuffer.allocate(PIECE);
      private final CharBuffer chars = CharBuffer.allocate(PIECE);

      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        for (int done = 0; done < length; ) {
          int count = Math.min(length - done, pending.remaining());
          pending.put(bytes, from + done, count).flip();
          if (decoder.decode(pending, chars.clear(), false).isError()) {
            throw new CharacterCodingException();
          }
          writer.write(chars.array(), 0, chars.position());
          pending.compact();
          done += count;
        }
      }

      @Override
      public void flush() throws IOException {
        writer.flush();
      }
    };
  }
}
