package io.putback.methods.nn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClassThresholdsTest {
  private static Table table(double[] x, double[] y) {
    return Table.of(
        Column.numeric("x", x), Column.of("y", ColumnType.CATEGORICAL, List.of("no", "yes"), y));
  }

  @Test
  void theSecondLabelIsFilledAboveTheThreshold() {
    // The four donors are equally far, so the chance of "yes" is a quarter.
    Table table = table(new double[] {0, 1, 1, -1, -1}, new double[] {Run.HOLE, 0, 0, 0, 1});
    assertEquals(0, new Run("niia:bandwidth=1", table).corner());
    assertEquals(0, new Run("niia:bandwidth=1,threshold=0.26", table).corner());
    assertEquals(1, new Run("niia:bandwidth=1,threshold=0.24", table).corner());
  }

  @Test
  void theChosenThresholdLiesBetweenTheChancesThatItSeparates() {
    assertEquals(0.25, ClassThresholds.keeping(new double[] {0.4, 0.1, 0.3, 0.2}, 2), 1e-12);
    assertEquals(0.7, ClassThresholds.keeping(new double[] {0.4, 0.1, 0.3, 0.2}, 0), 1e-12);
    assertEquals(0.35, ClassThresholds.keeping(new double[] {0.2, 0.2, 0.2, 0.2, 0.5}, 2), 1e-12);
  }

  @Test
  void aRareLabelKeepsItsShareInOldAndNewRowsOnRequest() {
    // "Yes" is the top fifth of a normal column that has a correlation of 0.5 with x.
    // One table's share varies by about 0.05, so ten are averaged.
    int[] first = IntStream.range(0, 100).toArray();
    double[] shares = new double[3];
    for (int seed = 0; seed < 10; seed++) {
      Table normal = Run.chain(250, 2, 0.5, seed);
      double[] y = Arrays.stream(normal.column(1).values()).map(z -> z > 0.8416 ? 1 : 0).toArray();
      Table truth = table(normal.column(0).values(), y);
      Table holes = truth.without(Cells.where(truth, (row, j) -> j == 1 && row < 100));
      Run kept = new Run("niia:shares=true", truth.rows(IntStream.range(100, 250).toArray()));
      List<Table> filled =
          List.of(
              new Run("niia", holes).fills().table(),
              new Run("niia:shares=true", holes).fills().table(),
              kept.fitted.fill(holes.rows(first), kept.context(0)).table());
      Arrays.setAll(shares, i -> shares[i] + filled.get(i).column(1).rows(first).shares()[1] / 10);
    }
    assertTrue(shares[0] < 0.1);
    assertEquals(0.2, shares[1], 0.045);
    assertEquals(0.2, shares[2], 0.045);
  }

  @Test
  void aFavouredLabelDoesNotSpreadFromFillToFill() {
    // All rows weigh the same, and two in five of the known ones say "yes". A hole starts at "no",
    // so its chance is 2 / 11. It would pass 0.15 and then rise to 8 / 11 if the others voted
    // "yes".
    double[] y = new double[12];
    Arrays.fill(y, 0, 7, Run.HOLE);
    Arrays.fill(y, 7, 9, 1);
    Table table = table(IntStream.range(0, 12).asDoubleStream().toArray(), y);
    double[] chances =
        new Run("niia:bandwidth=1000,threshold=0.15", table).fills().probabilities(0, 1);
    assertEquals((2 / 9.0) / (0.15 / 0.85), chances[1] / chances[0], 1e-3);
  }

  @Test
  void aThresholdThatCannotApplyIsNamed() {
    Table numbers = Run.pairs(0, Run.HOLE, 1, 1, 2, 2);
    assertTrue(new Run("niia:threshold=0.3", numbers).warnings.get(0).contains("two labels"));
    assertThrows(OptionException.class, () -> new Run("niia:threshold=0.3,shares=true", numbers));
  }
}
