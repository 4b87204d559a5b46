package io.putback.api;

import static io.putback.api.Fixtures.HOLE;
import static io.putback.api.Fixtures.assertSays;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class ColumnTest {
  @Test
  void statisticsLeaveOutTheHoles() {
    Column column = Column.numeric("x", HOLE, 2, 4, 4, 4, HOLE, 5, 5, 7, 9);
    assertEquals(5, column.mean());
    assertEquals(2, column.deviation());
    assertArrayEquals(new int[] {0, 5}, column.missingRows());
    assertArrayEquals(new int[] {1, 2, 3, 4, 6, 7, 8, 9}, column.knownRows());
    assertArrayEquals(new double[] {2, 4, 4, 4, 5, 5, 7, 9}, column.knownValues());
  }

  @Test
  void theLoopsWithoutBranchesAgreeWithPlainOnes() {
    RandomGenerator random = new SplittableRandom(1);
    double[] holes = {HOLE, Double.longBitsToDouble(-1), Double.longBitsToDouble(Long.MAX_VALUE)};
    for (int trial = 0; trial < 100; trial++) {
      double[] cells =
          random
              .doubles(1 + random.nextInt(60), -5, 5)
              .map(x -> random.nextInt(3) == 0 ? holes[random.nextInt(3)] : x)
              .toArray();
      int changed = random.nextInt(cells.length);
      cells[changed] = 0;
      Column column = Column.numeric("x", cells);
      double[] known = Arrays.stream(cells).filter(x -> !Double.isNaN(x)).toArray();
      double mean = Arrays.stream(known).sum() / known.length;
      double squares = Arrays.stream(known).map(x -> (x - mean) * (x - mean)).sum();
      assertArrayEquals(known, column.knownValues());
      assertEquals(mean, column.mean(), 1e-12);
      assertEquals(Math.sqrt(squares / known.length), column.deviation(), 1e-12);
      Arrays.setAll(cells, row -> Double.isNaN(cells[row]) ? 7 : cells[row]);
      assertTrue(column.isKeptIn(column.withValues(cells)));
      cells[changed] = -0.0;
      assertFalse(column.isKeptIn(column.withValues(cells)));
    }
  }

  @Test
  void aConstantColumnHasItsValueAsMeanAndNoSpread() {
    Column column = Column.numeric("x", 0.1, 0.1, 0.1);
    assertEquals(0.1, column.mean());
    assertEquals(0, column.deviation());
  }

  @Test
  void aLargeOffsetCostsNoPrecision() {
    assertEquals(1, Column.numeric("x", 1e15 + 1, 1e15 + 3).deviation());
  }

  @Test
  void anEmptyColumnHasNoMean() {
    assertEquals(HOLE, Column.numeric("x", HOLE).mean());
  }

  @Test
  void labelsAreSortedAndCounted() {
    Column column = Column.categorical("c", "b", null, "a", "b", "b");
    assertEquals(List.of("a", "b"), column.labels());
    assertArrayEquals(new double[] {1, HOLE, 0, 1, 1}, column.values());
    assertArrayEquals(new double[] {0.25, 0.75}, column.shares());
    assertEquals("a", column.label(2));
    assertSays(IllegalArgumentException.class, () -> column.label(1), "Row 2", "'c'");
  }

  @Test
  void noArrayGivenOrTakenCanChangeIt() {
    double[] cells = {1, 2};
    Column column = Column.numeric("x", cells);
    Column other = column.withValues(cells);
    cells[0] = 9;
    column.values()[1] = 9;
    assertEquals(Column.numeric("x", 1, 2), column);
    assertEquals(column, other);
    assertEquals(column.hashCode(), other.hashCode());
  }

  @Test
  void impossibleCellsAndLabelsAreRefused() {
    assertSays(
        DataException.class,
        () -> Column.numeric("x", 1, Double.NEGATIVE_INFINITY),
        "Row 2",
        "'x'",
        "finite");
    for (double index : new double[] {-1, 0.5, 2}) {
      assertSays(
          DataException.class,
          () -> Column.of("c", ColumnType.ORDINAL, List.of("a", "b"), new double[] {index}),
          "Row 1",
          "labels");
    }
    assertSays(
        DataException.class,
        () -> Column.of("c", ColumnType.CATEGORICAL, List.of("a", "a"), new double[0]),
        "twice");
    assertSays(
        DataException.class,
        () -> Column.of("d", ColumnType.DATE, List.of("a"), new double[0]),
        "cannot have labels");
  }

  @Test
  void theModeIsTheFirstOfTheCommonestLabels() {
    assertEquals(1, Column.categorical("x", "c", "c", "b", "b", "a", null).mode());
  }

  @Test
  void valuesAreWrittenAsPlainText() {
    Column dates = Column.of("day", ColumnType.DATE, List.of(), new double[0]);
    assertEquals("1970-01-02", dates.text(86_400));
    assertEquals("1970-01-02T00:00:30", dates.text(86_430));
    assertEquals("1969-12-31T23:59:59.750", dates.text(-0.25));
    assertEquals("12000000000", Column.numeric("x").text(1.2e10));
    assertEquals("b", Column.categorical("x", "a", "b").text(1));
    assertEquals("", dates.text(Double.NaN));
  }
}
