package io.putback.formats.binary.spss;

import io.putback.formats.binary.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The records of a system file that come before its cases. */
final class SpssDictionary {
  static final int COMPRESSION_PLACE = 72;
  static final int LONG_NAMES = 13;
  static final int VERY_LONG_STRINGS = 14;
  static final int ENCODING = 20;
  static final int MACHINE = 3;

  private static final int LONG_MISSING = 22;
  private static final int HEADER_BYTES = 176;

  final byte[] bytes;
  final ByteOrder order;
  final int compression;

  /** Negative if the file does not say. */
  final int cases;

  final double bias;
  final Charset charset;
  final List<SpssVariable> variables = new ArrayList<>();

  /** The place of the first case. */
  final int end;

  /** The units of eight bytes in a case. */
  int slots;

  private final ByteBuffer in;
  private final Map<Integer, SpssVariable> bySlot = new HashMap<>();
  private final Map<Integer, byte[]> extensions = new HashMap<>();

  SpssDictionary(byte[] bytes) throws IOException {
    this.bytes = bytes;
    in = ByteBuffer.wrap(bytes);
    order = in.get(64) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    in.order(order);
    compression = in.getInt(COMPRESSION_PLACE);
    cases = in.getInt(80);
    bias = in.getDouble(84);
    in.position(HEADER_BYTES);
    for (int type = in.getInt(); type != 999; type = in.getInt()) {
      switch (type) {
        case 2 -> readVariable();
        case 3 -> readValueLabels();
        case 6 -> Bytes.skip(in, in.getInt(), 80);
        case 7 -> extensions.put(in.getInt(), Bytes.next(in, (long) in.getInt() * in.getInt()));
        default ->
            throw new IOException(
                "its dictionary is damaged at byte " + in.position() + "; get a new copy");
      }
    }
    Bytes.skip(in, 1, 4);
    end = in.position();
    if (slots == 0 || compression < 0 || compression > 2) {
      throw new IOException("its header is damaged; get a new copy");
    }
    charset = charset();
    joinSegmentsAndName();
    readLongMissingValues();
  }

  private void readVariable() throws IOException {
    int width = in.getInt();
    boolean labelled = in.getInt() != 0;
    int missing = in.getInt();
    SpssVariable variable =
        new SpssVariable(
            slots++,
            width,
            (int) (in.getLong() >> (order.equals(ByteOrder.BIG_ENDIAN) ? 32 : 0)),
            Bytes.next(in, 8));
    if (labelled) {
      variable.label = Bytes.next(in, in.getInt());
      Bytes.skip(in, -variable.label.length & 3, 1);
    }
    if (width < -1
        || width > SpssVariable.SEGMENT
        || missing < -3
        || missing == -1
        || missing > 3) {
      throw new IOException(
          "its dictionary is damaged at byte " + in.position() + "; get a new copy");
    }
    variable.hasRange = missing < 0;
    for (int i = 0; i < Math.abs(missing); i++) {
      variable.missing.add(Bytes.next(in, 8));
    }
    // A string goes on in slots of width -1.
    if (width >= 0) {
      variables.add(variable);
      bySlot.put(slots, variable);
    }
  }

  private void readValueLabels() throws IOException {
    Map<Double, byte[]> labels = new HashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      double value = in.getDouble();
      byte[] label = Bytes.next(in, in.get() & 0xff);
      Bytes.skip(in, -(label.length + 1) & 7, 1);
      labels.put(value, label);
    }
    Bytes.skip(in, 1, 4);
    for (int left = in.getInt(); left > 0; left--) {
      Objects.requireNonNull(bySlot.get(in.getInt())).valueLabels.putAll(labels);
    }
  }

  private Charset charset() throws IOException {
    byte[] machine = extensions.getOrDefault(MACHINE, new byte[32]);
    int page = ByteBuffer.wrap(machine).order(order).getInt(28);
    byte[] declared = extensions.get(ENCODING);
    String name =
        declared != null
            ? new String(declared, StandardCharsets.ISO_8859_1).trim()
            : page == 65_001
                ? "UTF-8"
                : page == 28_591
                    ? "ISO-8859-1"
                    : page <= 4
                        ? "windows-1252"
                        : page == 932 || page == 936 || page == 949 || page == 950
                            ? "ms" + page
                            : "cp" + page;
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw new IOException(
          "its text encoding is not one that Java knows; in SPSS, save it in Unicode mode");
    }
  }

  private void joinSegmentsAndName() throws IOException {
    Map<String, String> names = pairs(LONG_NAMES);
    Map<String, String> widths = pairs(VERY_LONG_STRINGS);
    List<SpssVariable> all = List.copyOf(variables);
    variables.clear();
    for (int j = 0; j < all.size(); ) {
      SpssVariable variable = all.get(j);
      // A short name may end within a character, so it is compared by its bytes.
      String key = new String(variable.shortName, StandardCharsets.ISO_8859_1).trim();
      variable.name = text(names.getOrDefault(key, key).getBytes(StandardCharsets.ISO_8859_1));
      if (variable.width > 0 && widths.containsKey(key)) {
        variable.width = Integer.parseInt(widths.get(key));
      }
      if (variable.width < 0
          || variable.width > Short.MAX_VALUE
          || variable.place(Math.max(0, variable.width - 1)) >= 8L * slots) {
        throw new IOException(
            "its dictionary gives a string more room than a case has; get a new copy");
      }
      variables.add(variable);
      j += SpssVariable.segments(variable.width);
    }
  }

  private Map<String, String> pairs(int subtype) {
    Map<String, String> pairs = new HashMap<>();
    for (String pair :
        new String(extensions.getOrDefault(subtype, new byte[0]), StandardCharsets.ISO_8859_1)
            .split("\t", -1)) {
      int sign = pair.indexOf('=');
      if (sign > 0) {
        pairs.put(pair.substring(0, sign).trim(), pair.substring(sign + 1).trim());
      }
    }
    return pairs;
  }

  private void readLongMissingValues() throws IOException {
    ByteBuffer list =
        ByteBuffer.wrap(extensions.getOrDefault(LONG_MISSING, new byte[0])).order(order);
    while (list.hasRemaining()) {
      String name = text(Bytes.next(list, list.getInt()));
      int count = list.get();
      int length = list.getInt();
      for (int i = 0; i < count; i++) {
        // Some writers repeat the length before each value.
        if (i > 0 && list.getInt(list.position()) == length) {
          Bytes.skip(list, 1, 4);
        }
        byte[] value = Bytes.next(list, length);
        variables.stream()
            .filter(variable -> variable.width > 0 && variable.name.equalsIgnoreCase(name))
            .forEach(variable -> variable.missing.add(value));
      }
    }
  }

  /** A field's text, without the spaces that pad it. */
  String text(byte[] field) {
    int length = field.length;
    while (length > 0 && (field[length - 1] == ' ' || field[length - 1] == 0)) {
      length--;
    }
    return new String(field, 0, length, charset);
  }
}
