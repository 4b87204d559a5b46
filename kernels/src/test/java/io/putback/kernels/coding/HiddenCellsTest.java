package io.putback.kernels.coding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HiddenCellsTest {
  private final Context context = Context.seeded(0).silent();

  @Test
  void aShareOfASampleIsHiddenAndNothingElseChanges() {
    Table table = Table.of(Column.numeric("x", IntStream.range(0, 500).asDoubleStream().toArray()));
    HiddenCells hidden = HiddenCells.of(table, 0.1, 100, context);
    assertEquals(100, hidden.truth().rowCount());
    assertEquals(10, hidden.cells().count());
    assertEquals(hidden.truth().without(hidden.cells()), hidden.table());
    assertEquals(hidden, HiddenCells.of(table, 0.1, 100, context));
    assertNotEquals(hidden, HiddenCells.of(table, 0.1, 100, context.derive(1)));
  }

  @Test
  void aSparseColumnKeepsAKnownCell() {
    Table table =
        Table.of(
            Column.numeric(
                "x",
                IntStream.range(0, 500).mapToDouble(row -> row == 250 ? 7 : Double.NaN).toArray()));
    assertArrayEquals(
        new double[] {7}, HiddenCells.of(table, 0.9, 3, context).table().column(0).knownValues());
  }

  @Test
  void theLossIsRelativeToEachColumnsBaseline() {
    Table truth =
        Table.of(Column.numeric("x", 0, 0, 4, 4), Column.categorical("c", "a", "a", "b", "b"));
    Cells cells = Cells.of(new int[] {0, 2}, new int[] {1});
    HiddenCells hidden = new HiddenCells(truth, cells, truth.without(cells));
    Fills.Builder fills = Fills.of(hidden.table());
    fills.set(0, 0, 1);
    fills.setProbabilities(1, 1, new double[] {0.8, 0.2});
    // An error of 1 against a variance of 4, a cell left unfilled, and a Brier score of 0.08
    // against 0.5.
    assertEquals((0.25 + 1 + 0.16) / 3, hidden.loss(fills.build()), 1e-12);
  }

  @Test
  void theLossIsZeroIfNothingCanBeHidden() {
    HiddenCells hidden = HiddenCells.of(Table.of(Column.numeric("x", 1)), 0.5, 10, context);
    assertEquals(0, hidden.loss(Fills.of(hidden.table()).build()));
  }
}
