package io.putback.methods.nn;

import static io.putback.methods.nn.Run.HOLE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.OptionException;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.api.internal.PartialFiller;
import io.putback.kernels.neighbours.Neighbours;
import io.putback.kernels.neighbours.Query;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WnnSelTest {
  private static final Table THREE = Run.chain(3, 3, 0, 0);

  private static double error(String spec, Table truth) {
    Table holes = Run.punch(truth, 0.1);
    return Run.meanSquaredError(truth, holes, new Run(spec, holes).fills().table());
  }

  @Test
  void weightsFollowThePowerOrTheThresholdAndAverageOne() {
    double[] strengths = {0, 0.8, 0.4};
    assertArrayEquals(
        new double[] {0, 1.6, 0.4},
        new ColumnWeighting(ColumnWeighting.Form.POWER, 2, 0.5)
            .weights(THREE, j -> j == 0, strengths),
        1e-6);
    assertArrayEquals(
        new double[] {0, 1.5, 0.5},
        new ColumnWeighting(ColumnWeighting.Form.THRESHOLD, 0.2, 0.5)
            .weights(THREE, j -> j == 0, strengths),
        1e-6);
    assertArrayEquals(
        new double[] {0, 2, 0},
        new ColumnWeighting(ColumnWeighting.Form.THRESHOLD, 0.5, 0.5)
            .weights(THREE, j -> j == 0, strengths),
        1e-6);
  }

  @Test
  void aThresholdAboveEveryAssociationWeighsByAssociation() {
    assertArrayEquals(
        new double[] {0, 4.0 / 3, 2.0 / 3},
        new ColumnWeighting(ColumnWeighting.Form.THRESHOLD, 0.9, 0.5)
            .weights(THREE, j -> j == 0, new double[] {0, 0.8, 0.4}),
        1e-6);
  }

  @Test
  void aFillFollowsTheWeightedDistance() {
    // y has correlations 0.8 and 0.4 with x1 and x2, so their weights are 1.6 and 0.4.
    Table training =
        Table.of(
            Column.numeric("x1", 1, 3, 2, 4),
            Column.numeric("x2", 1, 3, 4, 2),
            Column.numeric("x3", 1, 2, 3, 4));
    Run run = new Run("wnnsel:power=2,bandwidth=1,scale=none", training);
    double[] squares = {(1.6 + 0.4) / 2, (1.6 + 0.4) / 2, 0.4 * 4 / 2, 1.6 * 4 / 2};
    double[] w = Arrays.stream(squares).map(square -> Math.exp(-square / 2)).toArray();
    assertEquals(
        (w[0] + 2 * w[1] + 3 * w[2] + 4 * w[3]) / Arrays.stream(w).sum(),
        run.fitted
            .fill(Table.ofRows(new double[] {2, 2, HOLE}), run.context(0))
            .table()
            .value(0, 2),
        1e-5);
    assertEquals(0.8, run.fitted.importances("x3").get("x1"), 1e-6);
  }

  @Test
  void selectionBeatsPlainNeighboursButNotTheBayesError() {
    // A cell between two known ones has variance (1 - 0.81) / (1 + 0.81).
    Table truth = Run.chain(100, 30, 0.9, 1);
    double plain = error("wnn", truth);
    for (String spec : List.of("wnnsel", "wnnsel:form=threshold", "wnnsel:gaps=skipped")) {
      double error = error(spec, truth);
      assertTrue(error > 0.105 && error < 0.7 * plain, spec + ": " + error + " against " + plain);
    }
  }

  @Test
  void chanceLinksInAWideTableOfNoiseDoNotFoolTheTuner() {
    double error = error("wnnsel:cells=1000", Run.chain(40, 200, 0, 2));
    assertTrue(error > 0.9 && error < 1.15, "the error is " + error);
  }

  @Test
  void bothLabelFormsRecoverALabelThatANumberDecides() {
    Table numbers = Run.chain(150, 6, 0, 3);
    String[] labels =
        Arrays.stream(numbers.column(0).values())
            .mapToObj(x -> x < -0.5 ? "low" : x < 0.5 ? "mid" : "high")
            .toArray(String[]::new);
    Table truth = numbers.with(Column.categorical("band", labels));
    Table holes = truth.without(Cells.where(truth, (row, j) -> j == 6 && row < 40));
    for (String spec : List.of("wnnsel", "wnnsel:labels=dummy")) {
      Fills fills = new Run(spec, holes).fills();
      long right =
          IntStream.range(0, 40)
              .filter(row -> fills.table().value(row, 6) == truth.value(row, 6))
              .count();
      assertTrue(right >= 34, spec + " gets " + right + " of 40 right");
    }
  }

  @Test
  void onlySettingsChosenFromTheDataAreReported() {
    Table table = Run.punch(Run.chain(40, 4, 0.8, 4), 0.1);
    assertEquals(Set.of("power", "bandwidth"), new Run("wnnsel", table).choices.keySet());
    assertEquals(Set.of("bandwidth"), new Run("wnnsel:threshold=0.3", table).choices.keySet());
    assertEquals(Set.of(), new Run("knn:k=3", table).choices.keySet());
  }

  @Test
  void crossValidationSmoothsNoiseMoreThanSignal() {
    assertTrue(Integer.parseInt(new Run("knn", Run.chain(200, 3, 0, 5)).choices.get("k")) >= 28);
    assertTrue(
        Integer.parseInt(new Run("knn", Run.chain(200, 3, 0.9999, 5)).choices.get("k")) <= 4);
  }

  @Test
  void squaringDownTheBandwidthGridGivesEachCandidatesOwnWeights() {
    Table table = Run.chain(80, 3, 0.5, 6);
    Settings settings = Run.CATALOGUE.configure(Imputer.class, "wnn").settings();
    DonorPool donors = DonorPool.of(table, settings, Context.seeded(0));
    List<KernelWeighting> grid = KernelWeighting.candidates(donors, settings);
    for (int row = 0; row < 20; row++) {
      Neighbours found = donors.search().nearest(Query.of(table.row(row)), 60)[0];
      double[] weights = grid.get(0).of(found);
      for (KernelWeighting next : grid.subList(1, grid.size())) {
        weights = next.following(weights, found);
        assertArrayEquals(next.of(found), weights, 1e-9);
      }
    }
  }

  @Test
  void aPowerAndAThresholdTogetherAreRefused() {
    assertThrows(OptionException.class, () -> new Run("wnnsel:power=2,threshold=0.3", THREE));
  }

  @Test
  void theWantedHolesAloneGetTheFillsThatTheyGetAmongAll() {
    SplittableRandom random = new SplittableRandom(2);
    Table truth =
        Table.ofRows(
            Stream.generate(() -> random.doubles(5).toArray()).limit(80).toArray(double[][]::new));
    Table table = truth.without(Cells.sampleKnown(truth, 0.2, random));
    Context context = Context.seeded(0);
    FittedImputer fitted = Catalogue.load().method("wnnsel").fit(table, context);
    Cells wanted = Cells.where(table, (row, j) -> j == 1 && table.isMissing(row, j));
    Table partly = PartialFiller.fill(fitted, table, wanted, context).table();
    assertEquals(table.with(fitted.fill(table, context).table().column(1)), partly);
  }

  @Test
  void aStartsFillsCompleteTheDonors() {
    double hole = Double.NaN;
    Table training =
        Table.ofRows(
            new double[] {0, 0},
            new double[] {10, 10},
            new double[] {hole, 7},
            new double[] {1, 1});
    Context context = Context.seeded(0);
    FittedImputer start =
        (table, ignored) -> {
          Fills.Builder fills = Fills.of(table);
          fills.set(2, 0, 50);
          return fills.build();
        };
    FittedImputer fitted =
        Catalogue.load().method("wnnsel:k=1,power=1,bandwidth=1").refine(training, start, context);
    assertEquals(
        7, fitted.fill(Table.ofRows(new double[] {49, hole}), context).table().value(0, 1));
  }
}
