package io.putback.formats.arff;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.formats.columns.FoundTable;
import io.putback.formats.columns.ParsedTable;
import io.putback.formats.edits.CellEdits;
import io.putback.formats.edits.OutputFormat;
import io.putback.formats.edits.PlainCsv;
import io.putback.formats.edits.SourceFile;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.output.CsvOutput;
import io.putback.formats.settings.DeclaredType;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DatePattern;
import io.putback.formats.spelling.Markers;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.InputFile;
import io.putback.formats.text.TextBlock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * An ARFF file, dense or sparse. Its attributes give the types, and fills are spliced into its
 * bytes.
 */
public final class Arff implements SourceFile {
  private final byte[] bytes;
  private final Encoding encoding;
  private final String name;
  private final List<ArffAttribute> attributes = new ArrayList<>();
  private boolean weighted;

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
            declared.seeing(new TextBlock(bytes, bytes.length, 1, 0, false), warnings),
            input.name());
    if (!options.range().text().isEmpty()) {
      throw new OptionException(
          "The setting `range` does not apply to "
              + input.name()
              + ": every row of an ARFF file is data.");
    }
    arff.readLines();
    List<String> names = arff.attributes.stream().map(attribute -> attribute.name).toList();
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    BitSet broken = arff.writeCsv(csv);
    if (arff.weighted) {
      warnings.warn(
          "weights",
          arff.name
              + " gives its rows weights. They are kept, but not used: every row counts once in the fills and their errors.");
    }
    Map<String, DeclaredType> types = new LinkedHashMap<>();
    Map<String, ColumnSpelling> spellings = new HashMap<>();
    for (int j = 0; j < names.size(); j++) {
      DeclaredType type = arff.attributes.get(j).declared();
      DatePattern dates = arff.attributes.get(j).dates();
      if (broken.get(j)) {
        warnings.warn(
            "pattern",
            names.get(j),
            "has dates that break its declared pattern; it is typed by its cells.");
      } else if (dates != null) {
        spellings.put(names.get(j), dates);
        type =
            new DeclaredType(ColumnType.DATE, List.of(), null, "declared by its @attribute line");
      }
      if (type != null) {
        types.put(names.get(j), type);
      }
    }
    // Only ? is missing in ARFF, so a label NA is a label.
    ReadSettings typed =
        options.markers().areDefault() ? options.withMarkers(new Markers(List.of())) : options;
    DelimitedText text = PlainCsv.rows(csv.toByteArray(), names, arff.name);
    return new Converted(
        new FoundTable(
            text,
            ParsedTable.read(
                text,
                typed.withDecimal('.').withDefaultTypes(types).withSpellings(spellings),
                warnings)),
        arff);
  }

  /** Writes the rows as CSV, and returns the columns that break their pattern of dates. */
  private BitSet writeCsv(OutputStream out) throws IOException {
    BitSet broken = new BitSet();
    CsvWriter csv = CsvOutput.writer(out, ',');
    for (int[] row : rows) {
      ArffRow values = new ArffRow(line(row), attributes.size());
      weighted |= values.weighted;
      String[] cells = new String[attributes.size()];
      for (int j = 0; j < cells.length; j++) {
        cells[j] = attributes.get(j).text(values.value(j));
        broken.set(j, broken.get(j) || attributes.get(j).breaksPattern(cells[j]));
      }
      csv.writeRecord(cells);
    }
    csv.flush();
    return broken;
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
          case "@attribute" -> attributes.add(new ArffAttribute(line));
          case "@data" -> data = true;
          default -> throw line.fault("must start with @relation, @attribute or @data");
        }
      }
      start =
          end + (end + 1 < bytes.length && bytes[end] == '\r' && bytes[end + 1] == '\n' ? 2 : 1);
    }
    if (attributes.isEmpty() || rows.isEmpty()) {
      throw new DataException(
          name + " has no table; ARFF needs @attribute lines, then @data and at least one row.");
    }
  }

  private ArffLine line(int[] place) {
    return new ArffLine(bytes, place[0], place[1], encoding, "Line " + place[2] + " of " + name);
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
      ArffRow values = new ArffRow(line(rows.get(row)), attributes.size());
      boolean any = !values.isEmpty();
      for (int j = 0; j < attributes.size(); j++) {
        if (!edits.changes(row, j)) {
          continue;
        }
        String cell = edits.isBlanking() ? "?" : ArffLine.quote(stored(j, edits.text(row, j)));
        ArffLine.Value value = values.value(j);
        int start = value == null ? values.placeFor(j) : value.start();
        if (value == null) {
          // A sparse row gains the entry that it left out.
          cell = values.hasAfter(j) ? j + " " + cell + "," : (any ? "," : "") + j + " " + cell;
          any = true;
        }
        out.write(bytes, copied, start - copied);
        out.write(encoding.encode(cell, name));
        copied = value == null ? start : value.end();
      }
    }
    out.write(bytes, copied, bytes.length - copied);
    out.flush();
  }

  private String stored(int column, String fill) {
    String stored = attributes.get(column).stored(fill);
    if (stored == null) {
      throw new DataException(
          "The fill "
              + FileWarnings.quote(fill)
              + " is not among the labels that "
              + name
              + " declares for "
              + FileWarnings.quote(attributes.get(column).name)
              + "; add it there, or write to a .csv file.");
    }
    return stored;
  }
}
