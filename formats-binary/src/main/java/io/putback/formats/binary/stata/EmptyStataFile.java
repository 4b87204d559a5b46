package io.putback.formats.binary.stata;

import io.putback.api.DataException;
import io.putback.formats.binary.Bytes;
import io.putback.formats.binary.RecordOutput;
import io.putback.formats.binary.Variables;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredColumn.Kind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A new file of release 118, with a dictionary for some columns and room for their cells. */
final class EmptyStataFile {
  private static final int MOST_VARIABLES = 32_767;
  private static final int NAME_BYTES = 129;
  private static final Pattern RESERVED =
      Pattern.compile(
          "\\d.*|_(all|b|coef|cons|n|N|pi|pred|rc|skip|se)?|byte|double|float|if|in|int|long|str\\d+|strL|using|with|");

  private EmptyStataFile() {}

  /** The columns under Stata's names. */
  static List<StoredColumn> variables(List<StoredColumn> columns) {
    if (columns.size() > MOST_VARIABLES) {
      throw new DataException(
          "A new Stata file holds at most 32,767 columns; write Parquet or CSV.");
    }
    return Variables.named(
        columns,
        name -> {
          String plain = name.replaceAll("[^\\p{L}0-9_]", "_");
          return RESERVED.matcher(plain).matches() ? "v" + plain : plain;
        },
        name -> name,
        32);
  }

  static byte[] of(List<StoredColumn> columns) {
    RecordOutput out = new RecordOutput(ByteOrder.LITTLE_ENDIAN);
    int rows = columns.get(0).size();
    out.text("<stata_dta><header><release>118</release><byteorder>LSF</byteorder><K>");
    out.whole(columns.size(), 2);
    out.text("</K><N>");
    out.whole(rows, 8);
    out.text("</N><label>\0\0</label><timestamp>\0</timestamp></header>");
    List<Integer> map = new ArrayList<>(List.of(0));
    BiConsumer<String, Runnable> section =
        (tag, content) -> {
          map.add(out.size());
          out.text("<" + tag + ">");
          content.run();
          out.text("</" + tag + ">");
        };
    int[] types = columns.stream().mapToInt(EmptyStataFile::type).toArray();
    long rowBytes = Arrays.stream(types).map(StataLayout::cellBytes).sum();
    if (rowBytes * rows > 1_900_000_000) {
      throw new DataException(
          "The Stata file would be over the limit of 2 GB; write Parquet or CSV.");
    }
    section.accept("map", () -> out.raw(new byte[14 * 8]));
    section.accept(
        "variable_types", () -> Arrays.stream(types).forEach(type -> out.whole(type, 2)));
    section.accept(
        "varnames", () -> columns.forEach(column -> field(out, column.name(), NAME_BYTES)));
    section.accept("sortlist", () -> out.raw(new byte[2 * columns.size() + 2]));
    section.accept("formats", () -> columns.forEach(column -> field(out, format(column), 57)));
    section.accept(
        "value_label_names",
        () ->
            columns.forEach(
                column -> field(out, labels(column).isEmpty() ? "" : column.name(), NAME_BYTES)));
    section.accept(
        "variable_labels",
        () ->
            columns.forEach(
                column ->
                    field(out, column.description().replaceFirst("(?s)^(.{80}).+", "$1"), 321)));
    section.accept("characteristics", () -> {});
    section.accept("data", () -> out.raw(new byte[(int) (rowBytes * rows)]));
    section.accept("strls", () -> {});
    section.accept("value_labels", () -> columns.forEach(column -> labelSet(out, column)));
    map.add(out.size());
    out.text("</stata_dta>");
    map.add(out.size());
    ByteBuffer file = ByteBuffer.wrap(out.toBytes()).order(ByteOrder.LITTLE_ENDIAN);
    file.position(map.get(1) + "<map>".length());
    map.forEach(file::putLong);
    return file.array();
  }

  private static void field(RecordOutput out, String text, int width) {
    out.padded(Bytes.utf8(text, width - 1), width, '\0');
  }

  private static int type(StoredColumn column) {
    if (Variables.isText(column)) {
      int width = Variables.width(column);
      return width > StataLayout.LONGEST_STRING ? StataLayout.LONG_STRING : width;
    }
    return (column.kind() == Kind.TIMESTAMP
                || (column.kind() != Kind.DATE && !Variables.isWhole(column, 2e9))
            ? StorageType.DOUBLE
            : StorageType.LONG)
        .code();
  }

  private static String format(StoredColumn column) {
    if (column.display().startsWith("%")) {
      return column.display();
    }
    return switch (column.kind()) {
      case DATE -> "%td";
      case TIMESTAMP -> "%tc";
      case TEXT, OTHER -> "%" + Math.min(60, Math.max(9, Variables.width(column))) + "s";
      case NUMBER, BOOLEAN -> "%12.0g";
    };
  }

  /** Stata labels only whole numbers. */
  private static Map<Double, String> labels(StoredColumn column) {
    Map<Double, String> labels = new TreeMap<>(column.labelsOfNumbers());
    labels.keySet().removeIf(value -> value != value.intValue());
    return labels;
  }

  private static void labelSet(RecordOutput out, StoredColumn column) {
    Map<Double, String> labels = labels(column);
    if (labels.isEmpty()) {
      return;
    }
    RecordOutput texts = new RecordOutput(ByteOrder.LITTLE_ENDIAN);
    IntStream.Builder offsets = IntStream.builder();
    for (String label : labels.values()) {
      offsets.add(texts.size());
      texts.raw(Bytes.utf8(label, 32_000));
      texts.text("\0");
    }
    out.text("<lbl>");
    out.ints(8 + 8 * labels.size() + texts.size());
    field(out, column.name(), NAME_BYTES + 3);
    out.ints(labels.size(), texts.size());
    out.ints(offsets.build().toArray());
    labels.keySet().forEach(value -> out.ints(value.intValue()));
    out.raw(texts.toBytes());
    out.text("</lbl>");
  }
}
