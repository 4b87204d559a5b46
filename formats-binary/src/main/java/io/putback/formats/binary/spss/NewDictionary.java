package io.putback.formats.binary.spss;

import io.putback.api.DataException;
import io.putback.formats.binary.Bytes;
import io.putback.formats.binary.RecordOutput;
import io.putback.formats.binary.Variables;
import io.putback.formats.spi.StoredColumn;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The dictionary of a new system file, in UTF-8. */
final class NewDictionary {
  private static final int TEXT_FORMAT = 1;
  private static final int NUMBER_FORMAT = 5;
  private static final Pattern RESERVED =
      Pattern.compile("(?i)[^\\p{L}].*|all|and|by|eq|ge|gt|le|lt|ne|not|or|to|with|");

  private final RecordOutput records = new RecordOutput(ByteOrder.LITTLE_ENDIAN);
  private final RecordOutput labels = new RecordOutput(ByteOrder.LITTLE_ENDIAN);
  private final StringJoiner longNames = new StringJoiner("\t");
  private final StringBuilder longStrings = new StringBuilder();
  private int slots;

  private NewDictionary() {}

  /** The columns under SPSS's names. */
  static List<StoredColumn> variables(List<StoredColumn> columns) {
    return Variables.named(
        columns,
        name -> {
          String plain = name.replaceAll("[^\\p{L}0-9_.]|\\.$", "_");
          return RESERVED.matcher(plain).matches() ? "v" + plain : plain;
        },
        name -> name.toLowerCase(Locale.ROOT),
        64);
  }

  static byte[] of(List<StoredColumn> columns) {
    NewDictionary dictionary = new NewDictionary();
    columns.forEach(dictionary::add);
    RecordOutput out = new RecordOutput(ByteOrder.LITTLE_ENDIAN);
    out.padded(Bytes.utf8("$FL2@(#) SPSS DATA FILE putback", 64), 64, ' ');
    out.ints(2, dictionary.slots, 1, 0, columns.get(0).size());
    out.number(100);
    // A fixed time keeps the file the same from run to run.
    out.padded(Bytes.utf8("01 Jan 0000:00:00", 17), 17 + 64, ' ');
    out.raw(new byte[3]);
    out.raw(dictionary.records.toBytes());
    out.raw(dictionary.labels.toBytes());
    out.ints(7, SpssDictionary.MACHINE, 4, 8, 20, 0, 0, -1, 1, 1, 2, 65_001);
    out.ints(7, 4, 8, 3);
    DoubleStream.of(
            CaseCompression.SYSTEM_MISSING, Double.MAX_VALUE, Math.nextUp(-Double.MAX_VALUE))
        .forEach(out::number);
    extension(out, SpssDictionary.LONG_NAMES, dictionary.longNames.toString());
    extension(out, SpssDictionary.VERY_LONG_STRINGS, dictionary.longStrings.toString());
    extension(out, SpssDictionary.ENCODING, "UTF-8");
    out.ints(999, 0);
    return out.toBytes();
  }

  private static void extension(RecordOutput out, int subtype, String text) {
    if (!text.isEmpty()) {
      out.ints(7, subtype, 1, text.getBytes(StandardCharsets.UTF_8).length);
      out.text(text);
    }
  }

  private void add(StoredColumn column) {
    int width = Variables.isText(column) ? Variables.width(column) : 0;
    if (width > Short.MAX_VALUE) {
      throw new DataException(
          "Column '"
              + column.name()
              + "' has a text longer than SPSS's 32,767 bytes; write another format.");
    }
    int segments = SpssVariable.segments(width);
    longNames.add(shortName() + "=" + column.name());
    if (segments > 1) {
      longStrings.append(shortName()).append('=').append(width).append("\0\t");
    }
    if (width == 0) {
      addLabels(column);
    }
    for (int segment = 0; segment < segments; segment++) {
      int own = segment < segments - 1 ? SpssVariable.SEGMENT : width - 252 * segment;
      addVariable(column, own, segment == 0 ? Bytes.utf8(column.description(), 255) : new byte[0]);
    }
  }

  private String shortName() {
    return "V" + (slots + 1);
  }

  private void addVariable(StoredColumn column, int width, byte[] label) {
    int format = width > 0 ? (TEXT_FORMAT << 16) | (width << 8) : format(column);
    double[] codes =
        width > 0
            ? new double[0]
            : column.missingCodes().values().stream()
                .mapToDouble(NewDictionary::number)
                .filter(Double::isFinite)
                .distinct()
                .sorted()
                .toArray();
    // More than three codes can only be declared as a range, which must hold no known value.
    if (codes.length > 3) {
      double low = codes[0];
      double high = codes[codes.length - 1];
      boolean clear =
          Arrays.stream(column.numbers()).noneMatch(value -> value >= low && value <= high);
      records.ints(2, width, label.length > 0 ? 1 : 0, clear ? -2 : 0, format, format);
      codes = clear ? new double[] {low, high} : new double[0];
    } else {
      records.ints(2, width, label.length > 0 ? 1 : 0, codes.length, format, format);
    }
    records.padded(Bytes.utf8(shortName(), 8), 8, ' ');
    if (label.length > 0) {
      records.ints(label.length);
      records.padded(label, (label.length + 3) / 4 * 4, ' ');
    }
    Arrays.stream(codes).forEach(records::number);
    slots++;
    for (int taken = 8; taken < width; taken += 8, slots++) {
      records.ints(2, -1, 0, 0, 0, 0);
      records.text(" ".repeat(8));
    }
  }

  /** A missing code's number; NaN if it has none. */
  static double number(String code) {
    return code.matches("-?\\d+(\\.\\d+)?") ? Double.parseDouble(code) : Double.NaN;
  }

  private static int format(StoredColumn column) {
    if (column.display().startsWith(SpssFile.DISPLAY)) {
      return Integer.parseInt(column.display().substring(SpssFile.DISPLAY.length()));
    }
    return switch (column.kind()) {
      case DATE -> (SpssVariable.DATE_FORMAT << 16) | (11 << 8);
      case TIMESTAMP -> (SpssVariable.TIMESTAMP_FORMAT << 16) | (20 << 8);
      default -> (NUMBER_FORMAT << 16) | (12 << 8) | (Variables.isWhole(column, 1e11) ? 0 : 2);
    };
  }

  private void addLabels(StoredColumn column) {
    Map<Double, String> own = new TreeMap<>(column.labelsOfNumbers());
    if (own.isEmpty()) {
      return;
    }
    labels.ints(3, own.size());
    own.forEach(
        (value, label) -> {
          byte[] text = Bytes.utf8(label, 120);
          labels.number(value);
          labels.whole(text.length, 1);
          labels.padded(text, (text.length + 8) / 8 * 8 - 1, ' ');
        });
    labels.ints(4, 1, slots + 1);
  }
}
