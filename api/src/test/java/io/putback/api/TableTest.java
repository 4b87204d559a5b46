package io.putback.api;

import static io.putback.api.Fixtures.HOLE;
import static io.putback.api.Fixtures.assertSays;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class TableTest {
  private final Table table =
      Table.ofRows(new double[] {1, 2}, new double[] {3, HOLE}, new double[] {5, 6});

  @Test
  void rowsBecomeNamedColumns() {
    assertEquals(Table.of(Column.numeric("x1", 1, 3, 5), Column.numeric("x2", 2, HOLE, 6)), table);
    assertArrayEquals(new double[] {3, HOLE}, table.row(1));
    assertEquals(1, table.missingCount());
    assertEquals(0, Table.ofRows().rowCount());
  }

  @Test
  void badShapesAndNamesAreRefused() {
    assertSays(
        DataException.class,
        () -> Table.of(Column.numeric("a", 1), Column.numeric("a", 2)),
        "Two columns",
        "'a'");
    assertSays(
        DataException.class,
        () -> table.with(Column.numeric("short", 1)),
        "'short'",
        "1 rows",
        "3");
    assertSays(DataException.class, () -> Table.ofRows(new double[2], new double[3]), "2 cells");
    assertSays(OptionException.class, () -> table.column("X2"), "did you mean 'x2'");
  }

  @Test
  void rowsAndColumnsAreTakenInTheOrderAsked() {
    assertEquals(
        Table.of(Column.numeric("x2", 6, 2, 6), Column.numeric("x1", 5, 1, 5)),
        table.rows(2, 0, 2).select(List.of("x2", "x1")));
  }

  @Test
  void aColumnReplacesItsNamesakeOrGoesLast() {
    Column zeros = Column.numeric("x1", 0, 0, 0);
    assertEquals(Table.of(zeros, table.column(1)), table.with(zeros));
    assertEquals(2, table.with(Column.numeric("new", 0, 0, 0)).indexOf("new"));
  }

  @Test
  void deletingCellsLeavesTheOriginalWhole() {
    Table holed = table.without(Cells.of(new int[] {0}, new int[0]));
    assertEquals(Cells.of(new int[] {0}, new int[] {1}), Cells.holes(holed));
    assertEquals(1, table.value(0, 0));
  }

  @Test
  void aSampleIsOrderedUniformAndWithoutRepeats() {
    Table numbers = Table.of(Column.numeric("n", 0, 1, 2, 3, 4));
    RandomGenerator random = new SplittableRandom(0);
    double[] shares = new double[5];
    for (int run = 0; run < 4000; run++) {
      double[] pair = numbers.sample(2, random).column(0).values();
      assertTrue(pair.length == 2 && pair[0] < pair[1]);
      Arrays.stream(pair).forEach(row -> shares[(int) row] += 1 / 4000.0);
    }
    assertArrayEquals(new double[] {0.4, 0.4, 0.4, 0.4, 0.4}, shares, 0.03);
    assertSame(numbers, numbers.sample(5, random));
  }

  @Test
  void sampledCellsAreKnownRoundedUpAndNeverAColumnsLast() {
    Table sparse =
        Table.of(
            Column.numeric("a", 1, 2, 3, 4, 5),
            Column.numeric("b", HOLE, 1, HOLE, HOLE, HOLE),
            Column.numeric("c", HOLE, HOLE, HOLE, HOLE, HOLE));
    Cells some = Cells.sampleKnown(sparse, 0.3, new SplittableRandom(0));
    assertEquals(List.of(2, 0, 0), List.of(some.count(0), some.count(1), some.count(2)));
    assertEquals(4, Cells.sampleKnown(sparse, 1, new SplittableRandom(0)).count());
    assertFalse(Cells.sampleKnown(table, 0.5, new SplittableRandom(0)).contains(1, 1));
  }

  @Test
  void roundingErrorDoesNotAddASampledCell() {
    // 0.07 * 100 is 7.000000000000001.
    assertEquals(
        7,
        Cells.sampleKnown(
                Table.of(Column.numeric("a", new double[100])), 0.07, new SplittableRandom(0))
            .count());
  }
}
