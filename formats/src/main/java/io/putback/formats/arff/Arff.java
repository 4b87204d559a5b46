package io.putback.formats.arff;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.formats.columns.Identifiers;
import io.putback.formats.edits.CellEdits;
import io.putback.formats.edits.OutputFormat;
import io.putback.formats.edits.PlainCsv;
import io.putback.formats.edits.SourceFile;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.output.CsvOutput;
import io.putback.formats.settings.DeclaredType;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.spelling.DateText;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.Markers;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.InputFile;
import io.putback.formats.text.TextBlock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An ARFF file, dense or sparse. Its attributes give the types, and fills are spliced into its
 * bytes.
 */
public final class Arff implements SourceFile {
  private final byte[] bytes;
  private final Encoding encoding;
  private final String name;
  private final List<String> names = new ArrayList<>();
  private final Map<String, DeclaredType> kinds = new LinkedHashMap<>();

  /** What a sparse row means by leaving an attribute out. */
  private final List<String> zeros = new ArrayList<>();

  /** The start, end and number of each line of data. */
  private final List<int[]> rows = new ArrayList<>();

  private Arff(byte[] bytes, Encoding encoding, String name) {
    this.bytes = bytes;
    this.encoding = encoding;
    this.name = name;
  }

  /** Whether the first line that is no comment declares a relation. */
  public static boolean startsIn(InputFile input, ReadSettings options) {
    Encoding encoding = options.encoding(input);
    String start =
        new String(
            input.start(),
            encoding.markLength(),
            input.start().length - encoding.markLength(),
            encoding.stored());
    String first =
        start
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("%"))
            .findFirst()
            .orElse("");
    return first.regionMatches(true, 0, "@relation", 0, 9)
        || (first.isEmpty()
            && InputFile.extension(input.name()).equals("arff")
            && !start.isBlank());
  }

  public static Converted read(InputFile input, ReadSettings options, FileWarnings warnings)
      throws IOException {
    Encoding declared = options.encoding(input);
    byte[] bytes = declared.open(input).readAllBytes();
    Arff arff =
        new Arff(
            bytes,
            declared.seeing(
                new TextBlock(bytes, bytes.length, 0, bytes.length, 1, 0, false), warnings),
            input.name());
    arff.readLines();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    CsvWriter csv = CsvOutput.writer(text, ',');
    for (int[] row : arff.rows) {
      ArffLine.@Nullable Value[] values = arff.values(row);
      String[] cells = new String[values.length];
      for (int j = 0; j < cells.length; j++) {
        ArffLine.Value value = values[j];
        cells[j] = value == null ? arff.zeros.get(j) : value.missing() ? "" : value.text();
      }
      csv.writeRecord(cells);
    }
    csv.flush();
    // Only ? is missing in ARFF, so a label NA is a label.
    ReadSettings typed =
        options.markers() == Markers.DEFAULT
            ? options.withMarkers(new Markers(List.of()))
            : options;
    return new Converted(
        PlainCsv.rows(text.toByteArray(), arff.names, arff.name),
        typed.withDecimal('.').withDefaultTypes(arff.kinds),
        arff);
  }

  private void readLines() {
    boolean data = false;
    for (int start = 0, number = 1; start < bytes.length; number++) {
      int end = start;
      while (end < bytes.length && bytes[end] != '\n' && bytes[end] != '\r') {
        end++;
      }
      int[] place = {start, end, number};
      ArffLine line = line(place);
      if (line.hasMore() && data) {
        rows.add(place);
      } else if (line.hasMore()) {
        switch (line.next().text().toLowerCase(Locale.ROOT)) {
          case "@relation" -> {}
          case "@attribute" -> readAttribute(line);
          case "@data" -> data = true;
          default -> throw line.fault("must start with @relation, @attribute or @data");
        }
      }
      start =
          end + (end + 1 < bytes.length && bytes[end] == '\r' && bytes[end + 1] == '\n' ? 2 : 1);
    }
    if (names.isEmpty() || rows.isEmpty()) {
      throw new DataException(
          name + " has no table; ARFF needs @attribute lines, then @data and at least one row.");
    }
  }

  private ArffLine line(int[] place) {
    return new ArffLine(bytes, place[0], place[1], encoding, "Line " + place[2] + " of " + name);
  }

  private void readAttribute(ArffLine line) {
    String attribute = line.next().text();
    String reason = "declared by its @attribute line";
    names.add(attribute);
    if (line.take('{')) {
      List<String> labels =
          line.untilBrace().stream().map(value -> DistinctTexts.strip(value.text())).toList();
      zeros.add(labels.isEmpty() ? "" : labels.get(0));
      kinds.put(
          attribute,
          new DeclaredType(
              ColumnType.CATEGORICAL,
              labels.stream().filter(label -> !label.isEmpty()).distinct().sorted().toList(),
              null,
              reason));
      return;
    }
    String type = line.next().text().toLowerCase(Locale.ROOT);
    boolean numeric = List.of("numeric", "real", "integer").contains(type);
    zeros.add(numeric ? "0" : "");
    String pattern = type.equals("date") && line.hasMore() ? line.next().text() : "";
    if (numeric && !Identifiers.namesCodes(attribute)) {
      kinds.put(attribute, new DeclaredType(ColumnType.NUMERIC, List.of(), null, reason));
    } else if (pattern.matches("(d+\\W+M+\\W+y|M+\\W+d+\\W+y|y+\\W+M+\\W+d).*")) {
      DateText.Order order =
          pattern.startsWith("d")
              ? DateText.Order.DMY
              : pattern.startsWith("M") ? DateText.Order.MDY : DateText.Order.YMD;
      kinds.put(attribute, new DeclaredType(ColumnType.DATE, List.of(), order, reason));
    } else if (!numeric && !type.equals("string") && !type.equals("date")) {
      throw line.fault(
          "has the type "
              + FileWarnings.quote(type)
              + "; only numeric, nominal, string and date attributes can be read");
    }
  }

  /** A row's values by attribute; null where a sparse row leaves one out. */
  private ArffLine.@Nullable Value[] values(int[] row) {
    ArffLine line = line(row);
    ArffLine.@Nullable Value[] values = new ArffLine.Value[names.size()];
    if (line.take('{')) {
      List<ArffLine.Value> pairs = line.untilBrace();
      for (int i = 0, last = -1; i < pairs.size(); i += 2) {
        String text = pairs.get(i).text();
        int index = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (index <= last || index >= values.length || i + 1 == pairs.size()) {
          throw line.fault("must list an attribute's index, in rising order, before each value");
        }
        values[index] = pairs.get(i + 1);
        last = index;
      }
      return values;
    }
    int count = 0;
    // A brace after the values opens the row's weight.
    for (; line.hasMore() && !line.take('{'); count++) {
      values[Math.min(count, values.length - 1)] = line.next();
      line.take(',');
    }
    if (count != values.length) {
      throw line.fault(
          "has "
              + count
              + " values, but there are "
              + values.length
              + " attributes; put quotes around a value with a space or a comma, and write ? for a missing one");
    }
    return values;
  }

  @Override
  public Map<String, String> detected() {
    return new TreeMap<>(Map.of("format", "arff", "encoding", encoding.describe()));
  }

  @Override
  public boolean writes(OutputFormat format) {
    return format == OutputFormat.ARFF || format == OutputFormat.TEXT;
  }

  @Override
  public void write(DelimitedText text, CellEdits edits, OutputStream stream) throws IOException {
    OutputStream out = encoding.open(stream);
    int copied = 0;
    for (int row = 0; row < rows.size(); row++) {
      ArffLine.@Nullable Value[] values = values(rows.get(row));
      for (int j = 0; j < values.length; j++) {
        ArffLine.Value value = values[j];
        if (!edits.changes(row, j)) {
          continue;
        }
        if (value == null) {
          throw line(rows.get(row))
              .fault(
                  "is sparse and leaves out "
                      + FileWarnings.quote(names.get(j))
                      + ", so that cell cannot change in place; write to a .csv file");
        }
        String cell = edits.text(row, j);
        DeclaredType kind = kinds.get(names.get(j));
        if (!edits.isBlanking()
            && kind != null
            && kind.type().hasLabels()
            && edits.after(j).hasLabels()
            && !kind.levels().contains(cell)) {
          throw new DataException(
              "The fill "
                  + FileWarnings.quote(cell)
                  + " is not among the labels that "
                  + name
                  + " declares for "
                  + FileWarnings.quote(names.get(j))
                  + "; add it there, or write to a .csv file.");
        }
        out.write(bytes, copied, value.start() - copied);
        out.write(encoding.encode(edits.isBlanking() ? "?" : ArffLine.quote(cell), name));
        copied = value.end();
      }
    }
    out.write(bytes, copied, bytes.length - copied);
    out.flush();
  }
}
