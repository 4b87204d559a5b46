package io.putback.formats.binary.stata;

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
import java.util.stream.IntStream;

/** Where the parts of a {@code .dta} file lie, and what its dictionary says. */
final class StataLayout {
  static final int LONGEST_STRING = 2045;
  static final int LONG_STRING = 32_768;

  /** {@code offset} is its place in a row. */
  record Variable(String name, int type, int offset, String format, String labelSet, String label) {
    boolean isText() {
      return type <= LONG_STRING;
    }
  }

  final byte[] bytes;
  final int release;
  final ByteOrder order;
  final Charset charset;
  final int rows;
  final int map;
  final List<Variable> variables = new ArrayList<>();
  final Map<String, Map<Double, String>> labelSets = new HashMap<>();
  final LongStrings longStrings;

  /** The places of the sort order and of the first row, and the bytes of each. */
  final int sortOrder;

  final int sortEntry;
  final int data;
  final int rowBytes;

  /** Where the long strings start and end. */
  final int stringsFrom;

  final int stringsTo;

  private final ByteBuffer in;

  StataLayout(byte[] bytes) throws IOException {
    this.bytes = bytes;
    in = ByteBuffer.wrap(bytes);
    release = release();
    charset = release == 117 ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    expect("</release><byteorder>");
    order = Bytes.next(in, 3)[0] == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    in.order(order);
    expect("</byteorder><K>");
    sortEntry = release == 119 ? 4 : 2;
    int count = release == 119 ? in.getInt() : in.getChar();
    expect("</K><N>");
    rows = Math.toIntExact(release == 117 ? in.getInt() : in.getLong());
    expect("</N><label>");
    Bytes.skip(in, release == 117 ? in.get() & 0xff : in.getChar(), 1);
    expect("</label><timestamp>");
    Bytes.skip(in, in.get(), 1);
    expect("</timestamp></header>");
    map = section("map", 14, 8);
    int nameBytes = release == 117 ? 33 : 129;
    int types = section("variable_types", count, 2);
    List<String> names = texts("varnames", count, nameBytes);
    sortOrder = section("sortlist", count + 1L, sortEntry);
    List<String> formats = texts("formats", count, release == 117 ? 49 : 57);
    List<String> sets = texts("value_label_names", count, nameBytes);
    List<String> labels = texts("variable_labels", count, release == 117 ? 81 : 321);
    int offset = 0;
    for (int j = 0; j < count; j++) {
      int type = in.getChar(types + 2 * j);
      variables.add(
          new Variable(names.get(j), type, offset, formats.get(j), sets.get(j), labels.get(j)));
      offset = Math.addExact(offset, cellBytes(type));
    }
    rowBytes = offset;
    expect("<characteristics>");
    while (takes("<ch>")) {
      Bytes.skip(in, in.getInt(), 1);
      expect("</ch>");
    }
    expect("</characteristics>");
    data = section("data", rows, rowBytes);
    expect("<strls>");
    stringsFrom = in.position();
    longStrings = LongStrings.read(bytes, in, release);
    stringsTo = in.position();
    variables.stream()
        .filter(variable -> variable.type == LONG_STRING)
        .flatMapToLong(
            variable ->
                IntStream.range(0, rows)
                    .mapToLong(row -> in.getLong(data + row * rowBytes + variable.offset)))
        .filter(cell -> cell != 0)
        .findFirst()
        .ifPresent(cell -> longStrings.adaptTo(cell, order));
    expect("</strls><value_labels>");
    while (takes("<lbl>")) {
      readLabelSet(nameBytes);
    }
    expect("</value_labels></stata_dta>");
  }

  /** What a cell of a type takes in its row. */
  static int cellBytes(int type) {
    return type >= 1 && type <= LONGEST_STRING
        ? type
        : type == LONG_STRING ? 8 : StorageType.of(type).size();
  }

  private int release() throws IOException {
    String number =
        takes("<stata_dta><header><release>")
            ? new String(Bytes.next(in, 3), StandardCharsets.US_ASCII)
            : Byte.toString(in.get());
    if (!number.matches("11[789]")) {
      throw new IOException(
          number.matches("1\\d\\d")
              ? "it is in release "
                  + number
                  + " of Stata's format, and 117 to 119 are read; in Stata, write it with 'saveold FILE, version(14)'"
              : "its header is damaged; get a new copy");
    }
    return Integer.parseInt(number);
  }

  private void readLabelSet(int nameBytes) throws IOException {
    int length = in.getInt();
    String name = Bytes.terminated(bytes, Bytes.skip(in, nameBytes + 3L, 1), nameBytes, charset);
    byte[] content = Bytes.next(in, length);
    ByteBuffer table = ByteBuffer.wrap(content).order(order);
    int count = table.getInt();
    int textBytes = table.getInt();
    int offsets = Bytes.skip(table, count, 4);
    int values = Bytes.skip(table, count, 4);
    int text = Bytes.skip(table, textBytes, 1);
    Map<Double, String> labels = new HashMap<>();
    Map<Integer, String> read = new HashMap<>();
    for (int i = 0; i < count; i++) {
      String label =
          read.computeIfAbsent(
              table.getInt(offsets + 4 * i),
              at ->
                  Bytes.terminated(content, text + at, Math.min(32_000, textBytes - at), charset));
      // The labels of .a to .z stand under the numbers that code them.
      labels.put((double) table.getInt(values + 4 * i), label);
    }
    labelSets.put(name, labels);
    expect("</lbl>");
  }

  private List<String> texts(String tag, int count, int width) throws IOException {
    int start = section(tag, count, width);
    return IntStream.range(0, count)
        .mapToObj(j -> Bytes.terminated(bytes, start + j * width, width, charset))
        .toList();
  }

  private int section(String tag, long count, int size) throws IOException {
    expect("<" + tag + ">");
    int start = Bytes.skip(in, count, size);
    expect("</" + tag + ">");
    return start;
  }

  private boolean takes(String tag) {
    boolean found = Bytes.has(bytes, in.position(), tag);
    in.position(in.position() + (found ? tag.length() : 0));
    return found;
  }

  private void expect(String tag) throws IOException {
    if (!takes(tag)) {
      throw new IOException(
          "it is damaged or cut short at byte "
              + in.position()
              + ", where "
              + tag
              + " should be; get a new copy");
    }
  }
}
