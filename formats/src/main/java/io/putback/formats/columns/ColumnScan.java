package io.putback.formats.columns;

import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.text.BlockFields;
import io.putback.formats.text.FileWarnings;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cells of every column of a text. */
final class ColumnScan {
  private static final int STRIP_CELLS = 2048;
  private static final int FEWEST_ROWS = 32;
  private final DelimitedText text;
  private final ColumnCells[] columns;
  private final int rows;
  private final Context context;

  /** Scans the text; {@code types} gives a column's type where that is known already. */
  ColumnScan(
      DelimitedText text,
      ReadSettings options,
      IntFunction<@Nullable ColumnType> types,
      FileWarnings warnings) {
    this.text = text;
    context = text.blocks().size() == 1 ? ReadSettings.ONE_THREAD : options.context();
    int mostRows = text.mostRows();
    ColumnCells[] cells = new ColumnCells[text.layout().width()];
    for (int j = 0; j < cells.length; j++) {
      cells[j] =
          new ColumnCells(mostRows, options.markers(text.layout().names().get(j)), text.encoding());
      ColumnType type = types.apply(j);
      if (type == ColumnType.IGNORED) {
        cells[j].keepNothing();
      } else if (type != null && type != ColumnType.NUMERIC) {
        cells[j].keepText();
      }
    }
    columns = cells;
    rows = scan(cells, IntStream.range(0, cells.length).toArray(), warnings);
    keepText(j -> cells[j].isMixed());
  }

  /** Scans the chosen columns again, as text, if they were taken as plain numbers. */
  void keepText(IntPredicate chosen) {
    int[] again =
        IntStream.range(0, columns.length)
            .filter(j -> columns[j].words() == null && chosen.test(j))
            .toArray();
    if (again.length > 0) {
      for (int j : again) {
        columns[j].keepText();
      }
      scan(columns, again, new FileWarnings(text.name()));
    }
  }

  /** Each column is read from top to bottom, so its thread makes no difference to it. */
  private int scan(ColumnCells[] cells, int[] chosen, FileWarnings warnings) {
    int groups = Math.min(chosen.length, context.threads());
    int count =
        text.scanBlocks(
            warnings,
            context,
            (blocks, firstRows) ->
                context.forEach(
                    groups,
                    group -> {
                      int[] own =
                          Arrays.copyOfRange(
                              chosen,
                              (int) ((long) group * chosen.length / groups),
                              (int) ((group + 1L) * chosen.length / groups));
                      for (int i = 0; i < firstRows.length; i++) {
                        add(blocks.get(i), firstRows[i], cells, own);
                      }
                    }));
    for (int j : chosen) {
      cells[j].finish();
    }
    return count;
  }

  /** Takes a block in strips of rows that fit the cache. */
  private static void add(BlockFields block, int firstRow, ColumnCells[] cells, int[] chosen) {
    int[] filled = new int[Math.max(FEWEST_ROWS, STRIP_CELLS / cells.length)];
    for (int from = 0; from < block.rows(); from += filled.length) {
      int to = Math.min(block.rows(), from + filled.length);
      for (int j : chosen) {
        int count = block.filledRows(j, from, to, filled);
        cells[j].clear(firstRow + from, firstRow + to);
        cells[j].add(block, j, filled, count, firstRow);
      }
    }
  }

  DelimitedText text() {
    return text;
  }

  /** The threads that a text of this size is worth. */
  Context context() {
    return context;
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
