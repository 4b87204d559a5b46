package io.putback.formats.binary.sas;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;

/**
 * A data set's pages, made ready for the library. It believes the header's sizes, reads a file that
 * is cut short without a word, loses the last names that ReadStat writes, and takes a number below
 * 1e-14 for 0. So the sizes are checked, and numbers are passed off as text to get their bytes.
 */
final class SasPages {
  private static final int COLUMN_TEXT = -3;
  private static final int COLUMN_ATTRIBUTES = -4;
  private static final int DATA_PAGE = 256;

  final byte[] bytes;

  /** The columns whose bytes are a number's, lowest first. */
  final BitSet numbers = new BitSet();

  private final ByteBuffer file;
  private final int word;
  private int columns;

  SasPages(byte[] original) throws IOException {
    bytes = original.clone();
    file =
        ByteBuffer.wrap(bytes)
            .order(bytes[37] == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    word = bytes[32] == 0x33 ? 8 : 4;
    int sizes = bytes[35] == 0x33 ? 200 : 196;
    int header = file.getInt(sizes);
    int pageBytes = file.getInt(sizes + 4);
    long pages = word(sizes + 8);
    if (header < 0 || pageBytes < 64 || pages < 1 || pages > (bytes.length - header) / pageBytes) {
      throw new EOFException();
    }
    for (int page = 0; page < pages; page++) {
      int start = header + page * pageBytes;
      int type = file.getShort(start + 4 * word);
      for (int i = 0;
          type >= 0 && (type & 0xf00) != DATA_PAGE && i < file.getShort(start + 4 * word + 4);
          i++) {
        int pointer = start + 4 * word + 8 + 3 * word * i;
        long length = word(pointer + word);
        if (length > pageBytes) {
          throw new EOFException();
        }
        if (length >= 2 * word + 8 && bytes[pointer + 2 * word] == 0) {
          prepare(start + (int) word(pointer), (int) length);
        }
      }
    }
  }

  private long word(int at) {
    return word == 8 ? file.getLong(at) : file.getInt(at);
  }

  private void prepare(int subheader, int length) {
    if (word(subheader) == COLUMN_TEXT) {
      file.putShort(subheader + word, (short) Math.min(Short.MAX_VALUE, length - word));
    }
    // The library trims a text's end, which with the other byte order holds a number's last digits.
    boolean attributes =
        word(subheader) == COLUMN_ATTRIBUTES && file.order().equals(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; attributes && i < (length - 2 * word - 12) / (word + 8); i++) {
      int type = subheader + 2 * word + 14 + i * (word + 8);
      numbers.set(columns++, bytes[type] == 1);
      bytes[type] = 2;
    }
  }
}
