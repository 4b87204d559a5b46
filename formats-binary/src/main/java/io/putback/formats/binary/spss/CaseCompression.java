package io.putback.formats.binary.spss;

import io.putback.formats.binary.Bytes;
import io.putback.formats.spi.TableFormat;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * A system file's cases, packed and unpacked. Eight code bytes stand for eight slots, and are
 * followed by those slots that have no code of their own; a {@code .zsav} deflates that again.
 */
final class CaseCompression {
  static final double SYSTEM_MISSING = -Double.MAX_VALUE;

  private static final int END = 252;
  private static final int RAW = 253;
  private static final int SPACES = 254;
  private static final int MISSING = 255;
  private static final long EIGHT_SPACES = 0x2020_2020_2020_2020L;

  private CaseCompression() {}

  /** The cases, with eight bytes for each slot. */
  static byte[] expand(SpssDictionary dictionary) throws IOException {
    ByteBuffer in =
        ByteBuffer.wrap(dictionary.bytes).order(dictionary.order).position(dictionary.end);
    long caseBytes = 8L * dictionary.slots;
    long stated = dictionary.cases < 0 ? Long.MAX_VALUE : dictionary.cases * caseBytes;
    if (dictionary.cases >= 0 && stated > TableFormat.MOST_BYTES) {
      throw tooLarge();
    }
    if (dictionary.compression == 0) {
      return Bytes.next(in, dictionary.cases < 0 ? in.remaining() / caseBytes * caseBytes : stated);
    }
    ByteBuffer codes =
        dictionary.compression == 1
            ? in
            : ByteBuffer.wrap(inflated(in, stated)).order(dictionary.order);
    // The first pass only counts, so that no more memory is taken than the file fills.
    long size =
        decode(codes.duplicate().order(dictionary.order), ByteBuffer.allocate(0), dictionary.bias);
    if (dictionary.cases >= 0 ? size < stated : size % caseBytes != 0) {
      throw new EOFException();
    }
    if (Math.min(size, stated) > TableFormat.MOST_BYTES) {
      throw tooLarge();
    }
    ByteBuffer cases = ByteBuffer.allocate((int) Math.min(size, stated)).order(dictionary.order);
    decode(codes, cases, dictionary.bias);
    return cases.array();
  }

  private static IOException tooLarge() {
    return new IOException("its cases take more than the limit of 2 GB; split it");
  }

  /** Fills what room there is, and gives the bytes of all the slots. */
  private static long decode(ByteBuffer in, ByteBuffer out, double bias) {
    byte[] codes = new byte[8];
    long size = 0;
    while (in.remaining() >= codes.length) {
      in.get(codes);
      for (byte signed : codes) {
        int code = signed & 0xff;
        if (code == END) {
          return size;
        }
        long bits =
            code == RAW
                ? in.getLong()
                : code == SPACES
                    ? EIGHT_SPACES
                    : Double.doubleToLongBits(code == MISSING ? SYSTEM_MISSING : code - bias);
        if (code != 0 && out.hasRemaining()) {
          out.putLong(bits);
        }
        size += code == 0 ? 0 : 8;
      }
    }
    return size;
  }

  private static byte[] inflated(ByteBuffer in, long stated) throws IOException {
    Bytes.skip(in, 1, 8);
    int trailer = Math.toIntExact(in.getLong());
    Bytes.skip(in, 1, 8);
    ByteBuffer blocks = in.limit(trailer);
    // Some writers give each case a whole group of codes, which can double its size.
    long most =
        Math.min(
            Math.min(stated, TableFormat.MOST_BYTES / 2) * 2,
            Math.max(100_000_000, 250L * blocks.remaining()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] piece = new byte[1 << 16];
    Inflater inflater = new Inflater();
    try {
      while (blocks.hasRemaining()) {
        inflater.reset();
        inflater.setInput(blocks);
        while (!inflater.finished()) {
          int count = inflater.inflate(piece);
          if (count == 0 && !inflater.finished()) {
            throw new EOFException();
          }
          out.write(piece, 0, count);
          if (out.size() > most) {
            throw new IOException(
                "it expands beyond its stated size, or beyond the limit; in SPSS, save it as .sav");
          }
        }
      }
    } catch (DataFormatException e) {
      throw new IOException(e);
    } finally {
      inflater.end();
    }
    return out.toByteArray();
  }

  /** Writes the cases with codes. */
  static void pack(ByteBuffer cases, SpssDictionary dictionary, OutputStream out)
      throws IOException {
    BitSet numeric = new BitSet();
    dictionary.variables.forEach(variable -> numeric.set(variable.slot, variable.width == 0));
    ByteBuffer group = ByteBuffer.allocate(8 + 64).order(dictionary.order);
    int count = cases.capacity() / 8;
    for (int first = 0; first < count; first += 8) {
      group.putLong(0, 0).position(8);
      for (int slot = first; slot < Math.min(count, first + 8); slot++) {
        long bits = cases.getLong(8 * slot);
        int code =
            numeric.get(slot % dictionary.slots)
                ? code(bits, dictionary.bias)
                : bits == EIGHT_SPACES ? SPACES : RAW;
        group.put(slot - first, (byte) code);
        if (code == RAW) {
          group.putLong(bits);
        }
      }
      out.write(group.array(), 0, group.position());
    }
  }

  private static int code(long bits, double bias) {
    double value = Double.longBitsToDouble(bits);
    int code = (int) (value + bias);
    return value == SYSTEM_MISSING
        ? MISSING
        : code >= 1 && code < END && Double.doubleToLongBits(code - bias) == bits ? code : RAW;
  }
}
