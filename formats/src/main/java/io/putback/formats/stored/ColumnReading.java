package io.putback.formats.stored;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.formats.columns.Identifiers;
import io.putback.formats.columns.StoredTypes;
import io.putback.formats.columns.TypedColumn;
import io.putback.formats.settings.DeclaredType;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.settings.TrainingSpellings;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.LabelSpelling;
import io.putback.formats.spelling.Markers;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredColumn.Kind;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileWarnings;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Makes a table's column of a stored one: as the file types it, the user, or the training table.
 */
final class ColumnReading {
  private final StoredColumn stored;
  private final String name;
  private final CellText cells;
  private final ReadSettings options;
  private final FileWarnings warnings;
  private final BitSet holes = new BitSet();

  ColumnReading(StoredColumn stored, ReadSettings options, FileWarnings warnings) {
    this.stored = stored;
    this.options = options;
    this.warnings = warnings;
    name = stored.name();
    cells = new CellText(stored);
    Markers markers = options.markers(name);
    // A typed file says itself which cells are missing, so only markers that the user gave count.
    boolean marked = !markers.areDefault() || !markers.equals(options.markers());
    for (int row = 0; row < stored.size(); row++) {
      holes.set(
          row,
          stored.isMissing(row)
              || (marked
                  && stored.kind() != Kind.OTHER
                  && (markers.matches(cells.of(row, false))
                      || markers.matches(cells.of(row, true)))));
    }
  }

  /** Whether a table's values are the stored numbers themselves. */
  static boolean isDirect(StoredColumn stored, ColumnType type) {
    return type == ColumnType.DATE
        ? CellText.isDate(stored)
        : type == ColumnType.NUMERIC
            && (stored.kind() == Kind.NUMBER || stored.kind() == Kind.BOOLEAN);
  }

  TypedColumn type() {
    TrainingSpellings training = options.training();
    if (stored.kind() == Kind.OTHER) {
      return new TypedColumn(ColumnSpelling.IGNORED, "of a type that only passes through");
    }
    if (training != null) {
      ColumnSpelling spelling = training.spellings().getOrDefault(name, ColumnSpelling.IGNORED);
      return new TypedColumn(
          spelling instanceof LabelSpelling labels
              ? labels.including(words(), name, warnings)
              : CellText.isDate(stored) && spelling.type() == ColumnType.DATE
                  ? cells.plain()
                  : spelling,
          training.spellings().containsKey(name)
              ? "as in the training table"
              : "not in the training table");
    }
    DeclaredType declared = options.types().get(name);
    return declared == null ? asStored() : new TypedColumn(asDeclared(declared), declared.reason());
  }

  private TypedColumn asStored() {
    if (CellText.isDate(stored)) {
      return new TypedColumn(cells.plain(), "stored as dates");
    }
    if (cells.isLabelled()) {
      return new TypedColumn(
          LabelSpelling.found(words(), false, name, warnings),
          stored.kind() == Kind.BOOLEAN ? "stored as true or false" : "codes with value labels");
    }
    boolean whole =
        stored.kind() == Kind.NUMBER
            && CellText.known(stored).allMatch(value -> value == Math.rint(value));
    int known = stored.size() - holes.cardinality();
    if (known > 0 && (stored.kind() == Kind.TEXT || (whole && Identifiers.namesCodes(name)))) {
      return StoredTypes.ofTexts(name, words(), known, warnings);
    }
    return whole && StoredTypes.countsRows(stored)
        ? new TypedColumn(ColumnSpelling.IGNORED, "row numbers")
        : new TypedColumn(NumberSpelling.PLAIN, known == 0 ? "no known cell" : "stored as numbers");
  }

  private ColumnSpelling asDeclared(DeclaredType declared) {
    return switch (declared.type()) {
      case IGNORED -> ColumnSpelling.IGNORED;
      case NUMERIC -> NumberSpelling.PLAIN;
      case DATE -> CellText.isDate(stored) ? cells.plain() : DateSpelling.iso(new double[0]);
      case CATEGORICAL -> LabelSpelling.found(words(), false, name, warnings);
      case ORDINAL -> LabelSpelling.of(ColumnType.ORDINAL, declared.levels());
    };
  }

  private DistinctTexts words() {
    DistinctTexts words = new DistinctTexts(Encoding.UTF_8);
    for (int row = holes.nextClearBit(0); row < stored.size(); row = holes.nextClearBit(row + 1)) {
      byte[] bytes = cells.of(row, true).getBytes(StandardCharsets.UTF_8);
      words.add(bytes, 0, bytes.length);
    }
    return words;
  }

  /** The column; a known cell that is not of its type is marked in {@code strays}. */
  Column column(ColumnSpelling spelling, BitSet strays, long firstRow) {
    ColumnType type = spelling.type();
    double[] values = new double[stored.size()];
    Map<String, Double> met = new HashMap<>();
    for (int row = 0; row < values.length; row++) {
      int at = row;
      values[row] =
          holes.get(row)
              ? Double.NaN
              : type == ColumnType.IGNORED
                  ? 0
                  : isDirect(stored, type)
                      ? stored.number(row)
                      : met.computeIfAbsent(cells.of(row, true), text -> read(spelling, text, at));
      if (!holes.get(row) && !Double.isFinite(values[row])) {
        values[row] = Double.NaN;
        strays.set(row);
        warnings.stray(
            name,
            type.hasLabels() ? "labels" : type == ColumnType.DATE ? "dates" : "numbers",
            firstRow + row,
            () -> cells.of(at, true));
      }
    }
    Column column = Column.of(name, type, spelling.labels(), values);
    DeclaredType declared = options.types().get(name);
    if (type == ColumnType.NUMERIC) {
      column =
          declared != null && declared.period() > 0 ? column.withPeriod(declared.period()) : column;
      StoredTypes.suspect(column, warnings);
    }
    return column;
  }

  /** A label may be known by its code, as from a training file that has no value labels. */
  private double read(ColumnSpelling spelling, String label, int row) {
    double value = spelling.read(label);
    return Double.isNaN(value) ? spelling.read(cells.of(row, false)) : value;
  }
}
