package io.putback.formats.edits;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.formats.columns.ParsedTable;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.Records;
import java.util.BitSet;

/**
 * The cells of a file that are to change: holes that get a fill, or known cells that become holes.
 */
public final class CellEdits {
  private final ParsedTable contents;
  private final Column[] before;
  private final Column[] after;
  private final BitSet[] strays;
  private final boolean blanking;

  private CellEdits(ParsedTable contents, Table changed, boolean blanking) {
    this.contents = contents;
    this.blanking = blanking;
    before = contents.table().columns().toArray(new Column[0]);
    after = changed.columns().toArray(new Column[0]);
    strays = contents.strays();
  }

  public static CellEdits filling(ParsedTable contents, Table filled) {
    Table table = contents.table();
    if (filled.rowCount() != table.rowCount() || !filled.names().equals(table.names())) {
      throw new IllegalArgumentException(
          "The filled table must have the rows and columns of the file's table, in the same order.");
    }
    return new CellEdits(contents, filled, false);
  }

  public static CellEdits blanking(ParsedTable contents, Cells cells) {
    return new CellEdits(contents, contents.table().without(cells), true);
  }

  /** These edits, and also the results of formulas, in the cells that were waiting for them. */
  public CellEdits withResults(Table changed, BitSet[] settled) {
    BitSet[] kept = new BitSet[strays.length];
    for (int j = 0; j < kept.length; j++) {
      kept[j] = (BitSet) strays[j].clone();
      kept[j].andNot(settled[j]);
    }
    return new CellEdits(
        new ParsedTable(contents.table(), contents.columns(), kept), changed, blanking);
  }

  public ParsedTable contents() {
    return contents;
  }

  public boolean isBlanking() {
    return blanking;
  }

  public boolean changes(int row, int column) {
    if (blanking) {
      return after[column].isMissing(row) && !before[column].isMissing(row);
    }
    return before[column].isMissing(row)
        && !after[column].isMissing(row)
        && !strays[column].get(row);
  }

  /** Whether a cell is a hole after the edits. */
  public boolean isHole(int row, int column) {
    return changes(row, column) ? blanking : contents.isHole(row, column);
  }

  /** A cell's value after the edits; NaN for a hole or a stray. */
  public double value(int row, int column) {
    return (changes(row, column) ? after : before)[column].value(row);
  }

  public Column after(int column) {
    return after[column];
  }

  /** A changed cell in its column's spelling; empty if it becomes a hole. */
  public String text(int row, int column) {
    if (blanking) {
      return "";
    }
    ColumnSpelling spelling = contents.spelling(column);
    if (after[column].hasLabels()) {
      return after[column].label(row);
    }
    boolean measured = spelling.type() == ColumnType.NUMERIC || spelling.type() == ColumnType.DATE;
    return (measured ? spelling : NumberSpelling.PLAIN).write(after[column].value(row));
  }

  /** Any cell after the edits: a fill in its column's spelling, and anything else as typed. */
  public String text(int row, int column, Records fields, Encoding encoding) {
    return changes(row, column) ? text(row, column) : fields.text(column, encoding);
  }
}
