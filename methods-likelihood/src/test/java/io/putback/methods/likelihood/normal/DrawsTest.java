package io.putback.methods.likelihood.normal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.methods.likelihood.Run;
import io.putback.methods.likelihood.Tables;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
  @ParameterizedTest
  @ValueSource(strings = {"em", "da"})
  void drawsCentreOnTheReferenceMoments(String spec) {
    Run run = new Run(spec, Tables.air());
    double[][] expected = Tables.reference("air-ml-moments");
    List<Table> draws = IntStream.range(0, 400).mapToObj(run::draw).toList();
    for (int i = 0; i < 4; i++) {
      int first = i;
      double deviation = Math.sqrt(expected[i][i + 1]);
      assertEquals(
          expected[i][0],
          draws.stream().mapToDouble(draw -> draw.column(first).mean()).average().orElseThrow(),
          0.01 * deviation);
      for (int j = 0; j < 4; j++) {
        int second = j;
        assertEquals(
            expected[i][j + 1],
            draws.stream()
                .mapToDouble(draw -> covariance(draw, first, second))
                .average()
                .orElseThrow(),
            0.02 * deviation * Math.sqrt(expected[j][j + 1]));
      }
    }
    assertEquals(List.of(), run.warnings);
  }

  /**
   * With k known cells of variance s² and m holes, the mean of the holes has the posterior variance
   * s²(1/k + 1/m)k/(k − 3). Draws under fixed parameters would give s²/m, a third of that here.
   */
  @ParameterizedTest
  @ValueSource(strings = {"em", "da", "mixture"})
  void drawsCarryTheUncertaintyOfTheParameters(String spec) {
    Table truth = Tables.normal(90, 2, 0, 5);
    Table holed = truth.without(Cells.where(truth, (row, j) -> j == 1 && row >= 30));
    Run run = new Run(spec, holed);
    int[] holes = holed.column(1).missingRows();
    Column means =
        Column.numeric(
            "means",
            IntStream.range(0, 1000)
                .mapToDouble(seed -> run.draw(seed).column(1).rows(holes).mean())
                .toArray());
    double expected = Math.pow(holed.column(1).deviation(), 2) * (1.0 / 30 + 1.0 / 60) * 30 / 27;
    assertEquals(1, Math.pow(means.deviation(), 2) / expected, 0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"em", "da", "mixture"})
  void holesInARowAreDrawnJointly(String spec) {
    Run run = new Run(spec, Tables.normal(1000, 2, 0.8, 6));
    Table empty = Table.ofRows(new double[] {Double.NaN, Double.NaN}).rows(new int[2000]);
    assertEquals(0.8, covariance(run.fitted.draw(empty, run.context).table(), 0, 1), 0.15);
  }

  @Test
  void rHatComparesTheHalvesOfAChain() {
    // Within the halves the variance is 2; their means, 1 and 5, have the variance 8.
    assertEquals(
        Math.sqrt((2 / 2.0 + 8) / 2), DataAugmentation.splitRHat(new double[] {0, 2, 4, 6}), 1e-12);
  }

  @Test
  void aChainThatHardlyMovesIsReported() {
    Table truth = Tables.normal(20_000, 3, 0.5, 7);
    Table holed = truth.without(Cells.where(truth, (row, j) -> j > 0 && row >= 40));
    Run run = new Run("da:burn-in=0,thinning=1,ridge=0", holed);
    assertTrue(run.warnings.get(0).contains("drifting"));
  }

  private static double covariance(Table table, int first, int second) {
    return IntStream.range(0, table.rowCount())
            .mapToDouble(row -> table.value(row, first) * table.value(row, second))
            .average()
            .orElseThrow()
        - table.column(first).mean() * table.column(second).mean();
  }
}
