package io.putback.methods.likelihood.normal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Summation;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.CompletedMoments;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.normal.NormalFit;
import io.putback.kernels.normal.PatternSums;
import io.putback.methods.likelihood.Run;
import io.putback.methods.likelihood.Tables;
import io.putback.methods.likelihood.columns.ModelColumns;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EmTest {
  private static final Context CONTEXT = Context.seeded(0).withThreads(1);
  private static final NormalFit.Limits LIMITS = new NormalFit.Limits(1e-5, 500);

  private static void assertFourDigits(double expected, double actual) {
    assertEquals(expected, actual, 5e-5 * Math.abs(expected));
  }

  private static void assertReferenceMoments(PatternSums sums, Coding coding) {
    MultivariateNormal model =
        NormalFit.of(new CompletedMoments(sums), MultivariateNormal.standard(4), 0, LIMITS, CONTEXT)
            .model();
    double[][] expected = Tables.reference("air-ml-moments");
    for (int i = 0; i < 4; i++) {
      assertFourDigits(expected[i][0], coding.number(i, model.mean()));
      for (int j = 0; j < 4; j++) {
        assertFourDigits(
            expected[i][j + 1], model.covariance()[i][j] * coding.spread(i) * coding.spread(j));
      }
    }
  }

  @Test
  void momentsMatchLavaan() {
    Coding coding = ModelColumns.coding(Tables.air(), Em.LABEL_SLOTS);
    assertReferenceMoments(PatternSums.of(Tables.air(), coding, CONTEXT), coding);
  }

  @Test
  void mergedSumsOfPartsGiveTheSameMomentsUnderAnyOneCoding() {
    Table air = Tables.air();
    List<Table> parts =
        IntStream.range(0, 9)
            .mapToObj(part -> air.rows(IntStream.range(17 * part, 17 * part + 17).toArray()))
            .toList();
    Coding coding = ModelColumns.coding(parts.get(0), Em.LABEL_SLOTS);
    assertReferenceMoments(
        parts.stream()
            .map(part -> PatternSums.of(part, coding, CONTEXT))
            .reduce(PatternSums::merge)
            .orElseThrow(),
        coding);
  }

  @Test
  void aSummationFromASmallSampleGivesTheReferenceFills() {
    Table air = Tables.air();
    Table sample = air.rows(IntStream.range(0, 17).toArray());
    Summation summation = Catalogue.load().method("em").summation(sample, CONTEXT).orElseThrow();
    double[] sums =
        summation.merge(
            summation.sums(sample, CONTEXT),
            summation.sums(air.rows(IntStream.range(17, 153).toArray()), CONTEXT));
    Table filled = summation.fit(sums, CONTEXT).fill(air, CONTEXT).table();
    double[][] expected = Tables.reference("air-em-filled");
    for (int row = 0; row < expected.length; row++) {
      for (int j = 0; j < 4; j++) {
        assertEquals(expected[row][j], filled.value(row, j), 0.01);
      }
    }
  }

  @Test
  void defaultsGiveTheReferenceFillsAndLikelihoodWithNoRidge() {
    Run run = new Run("em", Tables.air());
    double[][] expected = Tables.reference("air-em-filled");
    Table filled = run.fills().table();
    for (int row = 0; row < expected.length; row++) {
      for (int j = 0; j < 4; j++) {
        assertFourDigits(expected[row][j], filled.value(row, j));
      }
    }
    double[] trace = run.traces.get("log-likelihood");
    assertEquals(-2326.697383, trace[trace.length - 1], 1e-4);
    assertEquals(Map.of(), run.chosen);
    assertEquals(List.of(), run.warnings);
  }

  @Test
  void likelihoodNeverFalls() {
    for (int seed = 0; seed < 20; seed++) {
      Table table = Tables.withHoles(Tables.normal(40 + 20 * seed, 6, 0.8, seed), 0.45, seed);
      double[] trace = new Run("em", table).traces.get("log-likelihood");
      assertTrue(trace.length > 3);
      for (int step = 1; step < trace.length; step++) {
        assertTrue(trace[step] >= trace[step - 1] - 1e-7, "seed " + seed + ", step " + step);
      }
    }
  }

  @Test
  void collinearColumnsGetAReportedRidgeAndKeepTheirRelation() {
    Table base = Tables.normal(400, 3, 0.3, 1);
    double[] sum =
        IntStream.range(0, 400).mapToDouble(i -> base.value(i, 0) + base.value(i, 1)).toArray();
    Table truth = base.with(Column.numeric("sum", sum));
    Table holed = truth.without(Cells.where(truth, (row, j) -> row % 8 == j && j != 2));
    Run run = new Run("em", holed);
    assertTrue(Double.parseDouble(run.chosen.get("ridge")) > 0);
    assertEquals(0, Tables.error(truth, holed, run.fills()), 1e-6);
    assertEquals(List.of(), run.warnings);
  }

  /** With correlation 0.7 the Bayes error is just over 0.3, and the mean's is 1. */
  @Test
  void moreColumnsThanRowsComeNearTheBayesError() {
    for (int columns : new int[] {60, 600}) {
      Table truth = Tables.normal(100, columns, 0.7, 2);
      Table holed = Tables.withHoles(truth, 0.2, 3);
      int[] trainingRows = IntStream.range(0, columns == 60 ? 50 : 95).toArray();
      Run run = new Run("em", holed.rows(trainingRows));
      assertEquals(0.35, Tables.error(truth, holed, run.fitted.fill(holed, CONTEXT)), 0.06);
      assertTrue(run.chosen.containsKey("ridge"));
      // Sound draws have at least twice the Bayes error; draws blind to the row have 2.
      double drawn = Tables.error(truth, holed, run.fitted.draw(holed, CONTEXT));
      assertTrue(drawn > 0.6 && drawn < 1, "error of draws " + drawn);
    }
  }

  /** A linear model of the indicators would never choose the middle class. */
  @Test
  void labelsGetTheirDiscriminantChances() {
    Table numbers = Tables.clusters(6000, 4, new double[] {-2}, new double[] {0}, new double[] {2});
    String[] labels = IntStream.range(0, 6000).mapToObj(i -> "c" + i % 3).toArray(String[]::new);
    Run run = new Run("em", numbers.with(Column.categorical("class", labels)));
    Table query =
        Table.of(
            Column.numeric("x1", 0), Column.categorical("class", "c0", "c1", "c2", null).rows(3));
    double side = Math.exp(-2) / (1 + 2 * Math.exp(-2));
    assertArrayEquals(
        new double[] {side, 1 - 2 * side, side},
        run.fitted.fill(query, CONTEXT).probabilities(0, 1),
        0.02);
    Column drawn = run.fitted.draw(query.rows(new int[4000]), CONTEXT).table().column("class");
    assertArrayEquals(new double[] {side, 1 - 2 * side, side}, drawn.shares(), 0.035);
  }

  @Test
  void anIterationLimitIsReported() {
    assertTrue(new Run("em:iterations=2", Tables.air()).warnings.get(0).contains("after 2 steps"));
  }
}
