package io.putback.formats.columns;

import io.putback.api.ColumnType;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.spelling.Markers;
import io.putback.formats.text.FileWarnings;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of every column of a text. */
final class ColumnScan {
  private final DelimitedText text;
  private final ColumnCells[] columns;
  private final int rows;

  /** Scans the text; {@code types} gives a column's type where that is known already. */
  ColumnScan(
      DelimitedText text,
      Function<String, Markers> markers,
      IntFunction<@Nullable ColumnType> types,
      FileWarnings warnings) {
    this.text = text;
    int mostRows = text.mostRows();
    ColumnCells[] cells = new ColumnCells[text.layout().width()];
    for (int j = 0; j < cells.length; j++) {
      cells[j] =
          new ColumnCells(mostRows, markers.apply(text.layout().names().get(j)), text.encoding());
      ColumnType type = types.apply(j);
      if (type == ColumnType.IGNORED) {
        cells[j].keepNothing();
      } else if (type != null && type != ColumnType.NUMERIC) {
        cells[j].keepText();
      }
    }
    columns = cells;
    rows =
        text.scan(
            warnings,
            (row, fields) -> {
              for (int j = 0; j < cells.length; j++) {
                cells[j].add(row, fields, j);
              }
            });
    for (ColumnCells column : cells) {
      column.finish();
    }
    keepText(j -> cells[j].isMixed());
  }

  /** Scans the chosen columns again, as text, if they were taken as plain numbers. */
  void keepText(IntPredicate chosen) {
    int[] again =
        IntStream.range(0, columns.length)
            .filter(j -> columns[j].words() == null && chosen.test(j))
            .toArray();
    if (again.length > 0) {
      Arrays.stream(again).forEach(j -> columns[j].keepText());
      text.rescan(
          (row, fields) -> {
            for (int j : again) {
              columns[j].add(row, fields, j);
            }
          });
      Arrays.stream(again).forEach(j -> columns[j].finish());
    }
  }

  DelimitedText text() {
    return text;
  }

  int rows() {
    return rows;
  }

  int width() {
    return columns.length;
  }

  String name(int column) {
    return text.layout().names().get(column);
  }

  /**
   * Whether a column is only a margin: left by a delimiter at the end of each line, or holding a
   * few notes.
   */
  boolean isMargin(int column) {
    return text.layout().isBeside(column)
        || (text.layout().isUnnamed(column) && columns[column].known() * 2L < rows);
  }

  ColumnCells cells(int column) {
    return columns[column];
  }
}
