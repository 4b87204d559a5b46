package io.putback.formats.binary.stata;

import io.putback.formats.binary.Bytes;
import io.putback.formats.binary.RecordOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/** The texts of {@code strL} cells. A cell holds the variable and the row that define its text. */
final class LongStrings {
  private static final byte TERMINATED = (byte) 130;

  /** Both count from 1; an empty text has neither. */
  private record Key(long row, long variable) {}

  private record Text(byte type, byte[] bytes) {}

  private final int release;
  private int variableBits;
  private final Map<Key, Text> texts =
      new TreeMap<>(Comparator.comparingLong(Key::row).thenComparingLong(Key::variable));

  private LongStrings(int release) {
    this.release = release;
    variableBits = release == 117 ? 32 : release == 118 ? 16 : 24;
  }

  /** Takes a cell that has a text. In release 119, ReadStat lays cells out as 118 does. */
  void adaptTo(long cell, ByteOrder order) {
    if (release == 119 && !texts.containsKey(key(cell, order))) {
      variableBits = 16;
    }
  }

  static LongStrings read(byte[] file, ByteBuffer in, int release) throws IOException {
    LongStrings strings = new LongStrings(release);
    while (Bytes.has(file, in.position(), "GSO")) {
      Bytes.skip(in, 3, 1);
      int variable = in.getInt();
      Key key = new Key(release == 117 ? in.getInt() : in.getLong(), variable);
      strings.texts.put(key, new Text(in.get(), Bytes.next(in, in.getInt())));
    }
    return strings;
  }

  LongStrings copy() {
    LongStrings copy = new LongStrings(release);
    copy.texts.putAll(texts);
    copy.variableBits = variableBits;
    return copy;
  }

  private Key key(long cell, ByteOrder order) {
    return order.equals(ByteOrder.LITTLE_ENDIAN)
        ? new Key(cell >>> variableBits, cell & ((1L << variableBits) - 1))
        : new Key(cell & (-1L >>> variableBits), cell >>> (64 - variableBits));
  }

  /** The text that a cell points to. */
  String text(long cell, ByteOrder order, Charset charset) throws IOException {
    Text text = texts.get(key(cell, order));
    if (text == null && cell != 0) {
      throw new IOException("a long string is absent from it; get a new copy");
    }
    return text == null
        ? ""
        : new String(
            text.bytes,
            0,
            Math.max(0, text.bytes.length - (text.type == TERMINATED ? 1 : 0)),
            charset);
  }

  /** Defines a cell's text, and gives what the cell must hold. */
  long define(long row, long variable, byte[] text, ByteOrder order) {
    texts.put(new Key(row, variable), new Text(TERMINATED, Arrays.copyOf(text, text.length + 1)));
    return order.equals(ByteOrder.LITTLE_ENDIAN)
        ? (row << variableBits) | variable
        : (variable << (64 - variableBits)) | row;
  }

  byte[] toBytes(ByteOrder order) {
    RecordOutput out = new RecordOutput(order);
    texts.forEach(
        (key, text) -> {
          out.text("GSO");
          out.whole(key.variable, 4);
          out.whole(key.row, release == 117 ? 4 : 8);
          out.whole(text.type, 1);
          out.ints(text.bytes.length);
          out.raw(text.bytes);
        });
    return out.toBytes();
  }
}
