package io.putback.methods.likelihood.mixture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Table;
import io.putback.kernels.normal.HolePattern;
import io.putback.methods.likelihood.Run;
import io.putback.methods.likelihood.Tables;
import io.putback.methods.likelihood.columns.ModelColumns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class MixtureTest {
  private static final Context CONTEXT = Context.seeded(0).withThreads(1);

  /** x2 is x1 squared, plus noise of variance 0.01; a line explains none of its variance of 1.4. */
  private static Table parabola(int rows, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    return Table.ofRows(
        random
            .doubles(rows, -2, 2)
            .mapToObj(x -> new double[] {x, x * x + 0.1 * random.nextGaussian()})
            .toArray(double[][]::new));
  }

  private static Table hideSecond(Table table) {
    return table.without(Cells.where(table, (row, j) -> j == 1 && row % 4 == 0));
  }

  @Test
  void followsACurveInTrainingRowsAndInNewOnes() {
    Table truth = parabola(800, 1);
    Run run = new Run("mixture", hideSecond(truth));
    assertTrue(Tables.error(truth, hideSecond(truth), run.fills()) < 0.04);
    Table fresh = parabola(400, 2);
    assertTrue(
        Tables.error(fresh, hideSecond(fresh), run.fitted.fill(hideSecond(fresh), CONTEXT)) < 0.04);
    assertTrue(
        Tables.error(truth, hideSecond(truth), run.fitted.draw(hideSecond(truth), CONTEXT)) < 0.15);
  }

  /** With correlation 0.5 and about 6 other columns known, the Bayes error is 0.57. */
  @Test
  void losesLittleWhereOneNormalIsTheTruth() {
    Table truth = Tables.normal(1000, 8, 0.5, 3);
    Table holed = Tables.withHoles(truth, 0.2, 4);
    assertEquals(0.59, Tables.error(truth, holed, new Run("mixture", holed).fills()), 0.05);
  }

  @Test
  void aWideTableIsFittedInGroups() {
    Table truth = Tables.normal(60, 200, 0.7, 5);
    Table holed = Tables.withHoles(truth, 0.2, 6);
    Run run = new Run("mixture", holed);
    assertEquals("5", run.chosen.get("groups of columns"));
    assertEquals(0.35, Tables.error(truth, holed, run.fills()), 0.06);
  }

  /**
   * Each column follows only the one before: the Bayes error is under 0.3, and no few factors help.
   */
  @Test
  void groupsHoldEachColumnsRelativesWhereverTheyStand() {
    RandomGenerator random = new SplittableRandom(9);
    double[][] cells = new double[120][200];
    for (double[] row : cells) {
      double value = random.nextGaussian();
      for (int j = 0; j < row.length; j++) {
        value = 0.8 * value + 0.6 * random.nextGaussian();
        row[j * 77 % row.length] = value;
      }
    }
    Table holed = Tables.withHoles(Table.ofRows(cells), 0.2, 10);
    assertTrue(Tables.error(Table.ofRows(cells), holed, new Run("mixture", holed).fills()) < 0.55);
  }

  @Test
  void refiningAsksTheStartForTheSampleAlone() {
    Table holed = hideSecond(parabola(3000, 7));
    FittedImputer linear = new Run("em", holed).fitted;
    List<Integer> asked = new ArrayList<>();
    FittedImputer start =
        (table, context) -> {
          asked.add(table.rowCount());
          return linear.fill(table, context);
        };
    Fills fills =
        Catalogue.load()
            .method("mixture:rows=600")
            .refine(holed, start, CONTEXT)
            .fill(holed, CONTEXT);
    assertEquals(List.of(600), asked);
    assertTrue(Tables.error(parabola(3000, 7), holed, fills) < 0.05);
  }

  @Test
  void aSampleKeepsTheRowsOfASparseColumn() {
    Table truth = Tables.normal(20_000, 2, 0.5, 8);
    Table sparse = truth.without(Cells.where(truth, (row, j) -> j == 1 && row >= 5));
    assertEquals(5, ModelColumns.sample(sparse, 500, CONTEXT).column(1).knownCount());
  }

  /**
   * With no shrinking, a component's fill is a least-squares line: here, that of the other rows.
   */
  @Test
  void aRowIsWeighedAsIfItHadBeenLeftOut() {
    double[][] rows = {{0, 0}, {1, 2}, {2, 4}, {3, 6}, {4, 8}, {2.5, 40}};
    List<ComponentSums> sums = ComponentSums.empty(1, 2);
    Arrays.stream(rows).forEach(row -> sums.get(0).add(1, row));
    StudentMixture mixture = new StudentMixture(sums, new StudentMixture.Smoothing(0, 0, 5, 1, 1));
    double[] row = {2.5, Double.NaN};
    Responsibilities own =
        new Responsibilities(new int[] {0}, new double[] {1}, new double[][] {{40}}, 0);
    assertEquals(
        5, mixture.weigh(row, HolePattern.of(row), own, mixture.workspace()).mean()[0], 1e-6);
  }
}
