package io.putback.methods.likelihood.clusters;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.normal.NormalFit;
import io.putback.kernels.numerics.Vectors;
import io.putback.methods.likelihood.Run;
import io.putback.methods.likelihood.Tables;
import io.putback.methods.likelihood.columns.ModelColumns;
import io.putback.methods.likelihood.mixture.CodedRows;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterImputerTest {
  private static final double NONE = Double.NaN;

  private static Table separated() {
    return Tables.clusters(
        300,
        1,
        new double[] {0, 0, 0, 0},
        new double[] {12, 12, 0, 12},
        new double[] {24, 0, 12, 24});
  }

  private static Table hideLast(Table table) {
    return table.without(Cells.where(table, (row, j) -> j == 3 && row % 10 == 0));
  }

  private static void assertRecovered(Run run, Table table) {
    int[] clusters =
        Arrays.stream(run.fitted.memberships(table, run.context))
            .mapToInt(Vectors::largest)
            .toArray();
    assertEquals(3, Arrays.stream(clusters).distinct().count());
    for (int row = 3; row < clusters.length; row++) {
      assertEquals(clusters[row % 3], clusters[row]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mem", "lgrem", "grem", "nnem"})
  void bicFindsSeparatedClustersAndTheirRows(String spec) {
    Table holed = hideLast(separated());
    Run run = new Run(spec, holed);
    assertEquals("3", run.chosen.get("components"));
    assertRecovered(run, holed);
    // The noise has variance 1, which a single donor doubles; the column's variance is 97.
    assertTrue(Tables.error(separated(), holed, run.fills()) < 3);
    assertEquals(List.of(), run.warnings);
  }

  @Test
  void menemFillsWithTheMeanAndStillClusters() {
    Table holed = hideLast(separated());
    Run run = new Run("menem:components=3", holed);
    assertEquals(holed.column(3).mean(), run.fills().table().value(0, 3), 1e-9);
    assertRecovered(run, holed);
  }

  @Test
  void oneComponentGivesTheReferenceFillsOfEm() {
    Run run = new Run("mem:components=1,tolerance=1e-13", Tables.air());
    double[][] expected = Tables.reference("air-em-filled");
    Table filled = run.fills().table();
    for (int row = 0; row < expected.length; row++) {
      assertArrayEquals(expected[row], filled.row(row), 1e-3);
    }
    double[] trace = run.traces.get("log-likelihood");
    assertEquals(-2326.697383, trace[trace.length - 1], 1e-4);
  }

  @Test
  void theLikelihoodOfMemNeverFalls() {
    for (int seed = 0; seed < 10; seed++) {
      Table truth =
          Tables.clusters(
              150, seed, new double[] {0, 0, 0}, new double[] {2, 2, 2}, new double[] {4, 4, 4});
      double[] trace =
          new Run("mem:components=3", Tables.withHoles(truth, 0.3, seed))
              .traces.get("log-likelihood");
      assertTrue(trace.length > 5);
      for (int step = 1; step < trace.length; step++) {
        assertTrue(trace[step] >= trace[step - 1] - 1e-7, "seed " + seed + ", step " + step);
      }
    }
  }

  /** As printed, equation 17 lacks its minus sign, and would weight the far donor most. */
  @ParameterizedTest
  @ValueSource(strings = {"lgrem", "grem"})
  void nearerDonorsWeighMore(String name) {
    Run run =
        new Run(
            name + ":components=1,bandwidth=1",
            Table.ofRows(new double[] {-1, 10}, new double[] {1, 20}));
    double far = Math.exp(-2);
    assertEquals(
        (10 + 20 * far) / (1 + far),
        run.fitted.fill(Table.ofRows(new double[] {-1, NONE}), run.context).table().value(0, 1),
        1e-9);
  }

  @Test
  void lgremTakesDonorsFromTheRowsOwnClusterAlone() {
    Table holed = hideLast(separated());
    assertTrue(
        Tables.error(separated(), holed, new Run("lgrem:components=3,bandwidth=100", holed).fills())
            < 2);
    assertTrue(
        Tables.error(separated(), holed, new Run("grem:components=3,bandwidth=100", holed).fills())
            > 50);
  }

  @Test
  void nnemCopiesTheNearestRowThatKnowsTheCell() {
    Table table =
        Table.ofRows(
            new double[] {0, 5},
            new double[] {3, 7},
            new double[] {2, NONE},
            new double[] {2.1, NONE});
    assertArrayEquals(
        new double[] {5, 7, 7, 7},
        new Run("nnem", table).fills().table().column(1).values(),
        1e-12);
  }

  @Test
  void anEmptyComponentStartsAgainFromTheWorstRow() {
    double[][] cells = ModelColumns.coding(separated(), 40).rows(separated());
    MixtureLearner learner = new MixtureLearner(CodedRows.of(cells), cells);
    Context context = Context.seeded(0);
    GaussianMixture two = learner.start(2, context);
    GaussianMixture stray =
        new GaussianMixture(
            new double[] {two.shares()[0], two.shares()[1], 0},
            List.of(
                two.components().get(0), two.components().get(1), MultivariateNormal.standard(4)),
            two.prior());
    double[] shares =
        learner.learn(stray, null, new NormalFit.Limits(1e-6, 1), context).mixture().shares();
    assertEquals(1.0 / 301, shares[2], 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mem", "lgrem", "grem", "nnem", "menem"})
  void moreComponentsThanDistinctRowsStillGiveFiniteChances(String name) {
    Table table =
        Table.ofRows(new double[] {0, 0}, new double[] {1, 1}, new double[] {1, NONE})
            .rows(0, 0, 0, 0, 1, 1, 1, 1, 2);
    Run run = new Run(name + ":components=6", table);
    for (double[] chances : run.fitted.memberships(table, run.context)) {
      assertEquals(1, Arrays.stream(chances).sum(), 1e-9);
    }
    assertTrue(run.fills().table().value(8, 1) > 0.45);
  }
}
