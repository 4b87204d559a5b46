package io.putback.methods.nn;

import static io.putback.methods.nn.Run.HOLE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HotDeckTest {
  private static final Table TABLE =
      Table.ofRows(
          new double[] {0, 0, HOLE},
          new double[] {0, HOLE, 1},
          new double[] {1, 3, 2},
          new double[] {4, 1, 3});

  @Test
  void aDonorMustKnowAllThatTheRowKnows() {
    assertEquals(2, new Run("hotdeck:scale=none", TABLE).corner());
  }

  @Test
  void weightsChangeTheDonorAndZeroLeavesAColumnOut() {
    assertEquals(3, new Run("hotdeck:scale=none,weights=x2:5", TABLE).corner());
    assertEquals(1, new Run("hotdeck:weights=x1=2+x2=0", TABLE).corner());
  }

  @Test
  void badWeightsAreRefused() {
    for (String weights : List.of("x1", "x1:-1", "x1:many", "nobody:2")) {
      assertThrows(OptionException.class, () -> new Run("hotdeck:weights=" + weights, TABLE));
    }
  }

  @Test
  void withNoFullDonorItUsesSharedColumnsThenTheMedianAndWarnsOfEach() {
    Run run =
        new Run(
            "hotdeck",
            Table.ofRows(
                new double[] {0, 0, HOLE},
                new double[] {1, HOLE, 7},
                new double[] {5, HOLE, 8},
                new double[] {9, HOLE, 30},
                new double[] {HOLE, HOLE, HOLE}));
    Table filled = run.fills().table();
    assertEquals(7, filled.value(0, 2));
    assertEquals(8, filled.value(4, 2));
    assertEquals(2, run.warnings.size());
  }

  @Test
  void donorSetsFindWhatComparingEveryPairFinds() {
    // Patterns with one hole are common enough for a set of their own; the others are not.
    Table table = Run.punch(Run.chain(1500, 4, 0.5, 1), 0.2);
    Table filled = new Run("hotdeck:scale=none", table).fills().table();
    double[][] rows =
        IntStream.range(0, table.rowCount()).mapToObj(table::row).toArray(double[][]::new);
    for (int j = 0; j < 4; j++) {
      for (int row : table.column(j).missingRows()) {
        if (!RowHoles.isEmpty(table, row)) {
          assertEquals(plainFill(rows, rows[row], j), filled.value(row, j));
        }
      }
    }
  }

  private static double plainFill(double[][] donors, double[] row, int column) {
    double least = Double.POSITIVE_INFINITY;
    double fill = HOLE;
    for (double[] donor : donors) {
      double sum = 0;
      for (int j = 0; j < row.length; j++) {
        sum += Double.isNaN(row[j]) ? 0 : Math.pow(row[j] - donor[j], 2);
      }
      if (sum < least && !Double.isNaN(donor[column])) {
        least = sum;
        fill = donor[column];
      }
    }
    return fill;
  }
}
