package io.putback.formats.binary;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The bytes of a file that is being made. */
public final class RecordOutput {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final ByteOrder order;

  public RecordOutput(ByteOrder order) {
    this.order = order;
  }

  /** A whole number in so many bytes. */
  public void whole(long value, int size) {
    for (int i = 0; i < size; i++) {
      bytes.write(
          (int) (value >>> (8 * (order.equals(ByteOrder.LITTLE_ENDIAN) ? i : size - 1 - i))));
    }
  }

  /** Whole numbers of four bytes each. */
  public void ints(int... values) {
    for (int value : values) {
      whole(value, 4);
    }
  }

  public void number(double value) {
    whole(Double.doubleToRawLongBits(value), 8);
  }

  public void raw(byte[] content) {
    bytes.writeBytes(content);
  }

  public void text(String text) {
    raw(text.getBytes(StandardCharsets.UTF_8));
  }

  /** A field of a fixed width. */
  public void padded(byte[] content, int width, char padding) {
    raw(content);
    for (int i = content.length; i < width; i++) {
      bytes.write(padding);
    }
  }

  public int size() {
    return bytes.size();
  }

  public byte[] toBytes() {
    return bytes.toByteArray();
  }
}
