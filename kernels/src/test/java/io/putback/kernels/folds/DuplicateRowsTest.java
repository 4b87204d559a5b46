package io.putback.kernels.folds;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.coding.HiddenCells;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DuplicateRowsTest {
  private final RandomGenerator random = new SplittableRandom(3);

  private static Table table(int rows, Supplier<double[]> row) {
    return Table.ofRows(Stream.generate(row).limit(rows).toArray(double[][]::new));
  }

  /** Rows of numbers with two decimals; row i + 200 repeats row i. */
  private Table twice() {
    return table(200, () -> random.doubles(8).map(x -> Math.rint(300 * x) / 100).toArray())
        .rows(IntStream.range(0, 400).map(row -> row % 200).toArray());
  }

  private static long paired(Table table) {
    DuplicateRows copies = DuplicateRows.of(table);
    IntStream.range(0, 400).forEach(row -> assertEquals(row % 200, copies.first(row) % 200));
    return IntStream.range(200, 400).filter(row -> copies.first(row) == row - 200).count();
  }

  @Test
  void copiesAreFoundDespiteAnIdentifierOrHolesOfTheirOwn() {
    Table table = twice();
    assertEquals(200, paired(table));
    assertArrayEquals(new int[] {7, 207}, DuplicateRows.of(table).group(207));
    Column id =
        Column.numeric("id", IntStream.range(0, 400).mapToDouble(i -> i * 7 % 401).toArray());
    assertEquals(200, paired(table.with(id)));
    assertEquals(400, DuplicateRows.of(table.with(id)).withoutRepeats().length);
    assertTrue(
        paired(table.without(Cells.where(table, (row, j) -> random.nextDouble() < 0.2))) >= 190);
  }

  @Test
  void rowsThatDifferInAMeasurementAreNotCopies() {
    assertEquals(0, paired(twice().with(Column.numeric("y", random.doubles(400).toArray()))));
  }

  @Test
  void shortRowsOfLabelsThatAreEqualByChanceAreNotCopies() {
    Table plain = table(1000, () -> random.ints(5, 0, 3).asDoubleStream().toArray());
    assertEquals(1000, DuplicateRows.of(plain).distinct().length);
    // Three names for one thing would be three times the evidence, if they were independent.
    Table redundant =
        table(
            1000,
            () -> {
              int site = random.nextInt(20);
              return new double[] {site, -site, 2 * site, random.nextInt(10), random.nextInt(2)};
            });
    assertTrue(DuplicateRows.of(redundant).distinct().length > 990);
  }

  @Test
  void foldsAndHiddenCellsNeverLeaveACopyInView() {
    Table table = twice();
    List<Fold> folds = Fold.plan(table, table, j -> true, 10, 40, Context.seeded(0));
    assertEquals(10, folds.size());
    for (Fold fold : folds) {
      assertEquals(360, fold.trainingRows().length);
      assertEquals(
          180, Arrays.stream(fold.trainingRows()).map(row -> row % 200).distinct().count());
      assertEquals(20 * 8, fold.asked().count());
    }
    Cells hidden = HiddenCells.of(table, 0.2, 400, Context.seeded(0)).cells();
    assertEquals(0.2 * 400 * 8, hidden.count(), 80);
    assertEquals(hidden, Cells.where(table, (row, j) -> hidden.contains((row + 200) % 400, j)));
  }
}
