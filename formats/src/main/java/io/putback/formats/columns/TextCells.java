package io.putback.formats.columns;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.Markers;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.Placeholders;
import io.putback.formats.text.FileWarnings;
import java.util.Arrays;
import java.util.BitSet;

/** Gives the cells of a column that was kept as text their values. */
final class TextCells {
  private final ColumnCells cells;
  private final DistinctTexts words;
  private final ColumnSpelling spelling;
  private final String name;
  private final FileWarnings warnings;
  private final double[] meanings;
  private final BitSet unreadable = new BitSet();

  TextCells(
      ColumnCells cells,
      DistinctTexts words,
      ColumnSpelling spelling,
      String name,
      Markers markers,
      FileWarnings warnings) {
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
    for (int row = 0; row < rows; row++) {
      if (!Double.isNaN(values.get(row))) {
        int word = (int) values.get(row);
        values.set(row, meanings[word]);
        if (unreadable.get(word)) {
          strays.set(row);
          warnings.stray(name, expected, firstRow + row, () -> words.text(word));
        }
      }
    }
    return strays;
  }
}
