package io.putback.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.Arrays;

/** What is true of any fills. */
final class FillChecks {
  private FillChecks() {}

  /** The same shape, the same known cells, no hole, and probabilities that back each label. */
  static void complete(Table table, Fills fills) {
    assertEquals(table.names(), fills.table().names(), "the columns");
    assertEquals(table.rowCount(), fills.table().rowCount(), "the number of rows");
    for (int j = 0; j < table.columnCount(); j++) {
      Column before = table.column(j);
      Column after = fills.table().column(j);
      for (int row = 0; row < table.rowCount(); row++) {
        String where = "row " + (row + 1) + " of '" + before.name() + "'";
        assertFalse(
            after.isMissing(row), where + " is a hole, or was given a value that is not finite");
        if (!before.isMissing(row)) {
          assertEquals(cell(before, row), cell(after, row), "the known cell in " + where);
        } else if (before.hasLabels()) {
          distribution(fills.probabilities(row, j), where);
        }
      }
    }
  }

  static void distribution(double[] chances, String where) {
    assertTrue(
        Arrays.stream(chances).allMatch(chance -> chance >= 0),
        where + " has a probability that is negative or NaN");
    assertEquals(1, Arrays.stream(chances).sum(), 1e-6, "the sum of the probabilities in " + where);
  }

  /** Equal cells and probabilities, to the last bit. */
  static void same(Fills expected, Fills actual) {
    for (int row = 0; row < expected.table().rowCount(); row++) {
      sameRow(expected, row, actual, row);
    }
  }

  static void sameRow(Fills expected, int row, Fills actual, int actualRow) {
    for (int j = 0; j < expected.table().columnCount(); j++) {
      Column column = expected.table().column(j);
      int actualColumn = actual.table().indexOf(column.name());
      String where = "row " + (row + 1) + " of '" + column.name() + "'";
      assertEquals(cell(column, row), cell(actual.table().column(actualColumn), actualRow), where);
      assertArrayEquals(
          expected.probabilities(row, j),
          actual.probabilities(actualRow, actualColumn),
          "the probabilities in " + where);
    }
  }

  private static String cell(Column column, int row) {
    return column.hasLabels() && !column.isMissing(row)
        ? column.label(row)
        : Double.toString(column.value(row));
  }
}
