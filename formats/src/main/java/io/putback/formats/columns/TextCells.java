package io.putback.formats.columns;

import io.putback.api.CellState;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.spelling.CensoredText;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.Markers;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.Placeholders;
import io.putback.formats.text.FileWarnings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Gives the cells of a column that was kept as text their values. */
final class TextCells {
  private final ColumnCells cells;
  private final DistinctTexts words;
  private final ColumnSpelling spelling;
  private final String name;
  private final FileWarnings warnings;
  private final double[] meanings;
  private final BitSet unreadable = new BitSet();
  private final boolean replacesCensored;

  /** By text, for those such as {@code <0.5}. */
  private final Map<Integer, Limit> limits = new HashMap<>();

  private CellState[] stateOfRow = new CellState[0];
  private double[] limitOfRow = new double[0];

  private record Limit(CellState side, double value) {}

  TextCells(
      ColumnCells cells,
      DistinctTexts words,
      ColumnSpelling spelling,
      String name,
      ReadSettings options,
      FileWarnings warnings) {
    Markers markers = options.markers(name);
    replacesCensored = options.replacesCensored(name);
    this.cells = cells;
    this.words = words;
    this.spelling = spelling;
    this.name = name;
    this.warnings = warnings;
    meanings = new double[words.size()];
    Arrays.setAll(meanings, word -> words.count(word) == 0 ? Double.NaN : meaning(word, markers));
  }

  private double meaning(int word, Markers markers) {
    if (spelling.type() == ColumnType.IGNORED) {
      return 0;
    }
    String text = words.text(word);
    double value = spelling.read(text);
    if (spelling instanceof NumberSpelling numbers) {
      boolean money = numbers.fewestDecimals() == 2 || !numbers.group().isEmpty();
      value = money && cells.hasAccountingDash() && text.equals("-") ? 0 : value;
      if (numbers.isFlagged(text)) {
        warnings.warn(
            "flags",
            warnings.file()
                + " has numbers with a flag, such as "
                + FileWarnings.quote(text)
                + " in column "
                + FileWarnings.quote(name)
                + "; each is used as that number, and keeps its flag.");
      }
      if (markers.matches(value)) {
        return Double.NaN;
      }
      Optional<Limit> limit =
          CensoredText.of(text)
              .map(own -> new Limit(own.side(), numbers.read(own.limit())))
              .filter(own -> Double.isFinite(own.value));
      if (limit.isPresent()) {
        limits.put(word, limit.get());
        return Double.NaN;
      }
    }
    if (Double.isNaN(value)) {
      boolean mark =
          !spelling.type().hasLabels() && markers.areDefault() && Placeholders.isOfficeMark(text);
      unreadable.set(word, !mark);
      if (mark) {
        warnings.officeMark(text);
      }
    }
    return value;
  }

  /**
   * Turns the numbers of texts into values, and returns the rows whose text has none; {@code
   * firstRow} counts the rows before these.
   */
  BitSet decode(int rows, long firstRow) {
    Column.Builder values = cells.values();
    String expected =
        spelling.type() == ColumnType.NUMERIC
            ? "numbers"
            : spelling.type() == ColumnType.DATE ? "dates" : "ordered labels";
    BitSet strays = new BitSet();
    stateOfRow = new CellState[limits.isEmpty() ? 0 : rows];
    limitOfRow = new double[stateOfRow.length];
    Arrays.fill(stateOfRow, CellState.HOLE);
    for (int row = 0; row < rows; row++) {
      if (!Double.isNaN(values.get(row))) {
        int word = (int) values.get(row);
        values.set(row, meanings[word]);
        Limit limit = limits.isEmpty() ? null : limits.get(word);
        if (limit != null) {
          stateOfRow[row] = limit.side;
          limitOfRow[row] = limit.value;
          if (!replacesCensored) {
            strays.set(row);
            warnings.censored(name, words.text(word));
          }
        } else if (unreadable.get(word)) {
          strays.set(row);
          warnings.stray(name, expected, firstRow + row, () -> words.text(word));
        }
      }
    }
    return strays;
  }

  /** The decoded column, with the limit of each censored cell. */
  Column withLimits(Column column) {
    return limits.isEmpty() ? column : column.withStates(stateOfRow, limitOfRow);
  }
}
