package io.putback.evaluation.estimate;

import static io.putback.evaluation.Fixtures.CONTEXT;
import static io.putback.evaluation.Fixtures.line;
import static io.putback.evaluation.Fixtures.rule;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.Table;
import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Interval;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ErrorEstimateTest {
  private static final Method IDENTITY = rule(x -> Double.isNaN(x) ? 0 : x);
  private final RandomGenerator random = new SplittableRandom(7);

  private static ErrorEstimate estimate(Method method, Table training, Table table) {
    FittedImputer fitted = method.fit(training, CONTEXT);
    return new ErrorModels(method, fitted, training, 1)
        .estimate(table, fitted.fill(table, CONTEXT), CONTEXT);
  }

  private static ColumnError error(Method method, Table table) {
    return estimate(method, table, table).column("y").orElseThrow();
  }

  private Table withHoles(Table truth, DoubleUnaryOperator chance) {
    return truth.without(
        Cells.where(
            truth,
            (row, j) -> j == 1 && random.nextDouble() < chance.applyAsDouble(truth.value(row, 0))));
  }

  private static double realError(Table truth, Table holes) {
    return Math.sqrt(
        Arrays.stream(holes.column(1).missingRows())
            .mapToDouble(row -> Math.pow(truth.value(row, 1) - truth.value(row, 0), 2))
            .average()
            .orElseThrow());
  }

  @Test
  void theErrorIsTheNoiseAndTheBaselineTheDeviation() {
    ColumnError error = error(IDENTITY, withHoles(line(4000, x -> 0.5, random), x -> 0.2));
    assertEquals(0.5, error.expected(), 0.025);
    assertEquals(Math.sqrt(1.25), error.baseline(), 0.05);
    assertEquals(ColumnError.Verdict.BETTER, error.verdict());
  }

  @Test
  void holesInHardRowsRaiseTheEstimate() {
    Table truth = line(6000, x -> Math.exp(x / 2), random);
    Table holes = withHoles(truth, x -> 1 / (1 + Math.exp(1 - 1.5 * x)));
    // The known cells alone would give about two thirds of the real error.
    assertEquals(1, error(IDENTITY, holes).expected() / realError(truth, holes), 0.1);
  }

  @Test
  void cellsThatGoMissingTogetherAreAskedTogether() {
    Table truth = line(3000, x -> 0.1, random);
    Table holes = truth.without(Cells.where(truth, (row, j) -> row % 10 == 0));
    assertEquals(1, error(IDENTITY, holes).expected(), 0.06);
  }

  @Test
  void aCompleteTrainingTableIsAskedWithTheHolesOfTheTableToFill() {
    Table truth = line(2000, x -> 0.1, random);
    Table holes = truth.without(Cells.where(truth, (row, j) -> random.nextBoolean()));
    double expected = Math.sqrt(0.5 * 0.01 + 0.5 * 1.01);
    assertEquals(
        expected,
        estimate(IDENTITY, line(3000, x -> 0.1, random), holes)
            .column("y")
            .orElseThrow()
            .expected(),
        0.06);
  }

  @Test
  void aMethodThatMemorisesItsRowsGainsNothing() {
    Method memory =
        (training, context) -> {
          Map<Double, Double> seen = new HashMap<>();
          Arrays.stream(training.column("y").knownRows())
              .forEach(row -> seen.put(training.value(row, 0), training.value(row, 1)));
          return rule(x -> seen.getOrDefault(x, 0.0)).fit(training, context);
        };
    ColumnError error = error(memory, withHoles(line(2000, x -> 0, random), x -> 0.2));
    assertEquals(1, error.expected(), 0.06);
    assertEquals(ColumnError.Verdict.NO_BETTER, error.verdict());
  }

  @Test
  void rangesHoldTheRealErrorAboutNineTimesInTen() {
    int held = 0;
    for (int replicate = 0; replicate < 200; replicate++) {
      Table truth = line(200, x -> 0.5, random);
      Table holes = withHoles(truth, x -> 0.2);
      Interval range = error(IDENTITY, holes).range();
      double real = realError(truth, holes);
      held += real >= range.lower() && real <= range.upper() ? 1 : 0;
    }
    assertTrue(held >= 170 && held <= 195, "held " + held);
  }

  @Test
  void intervalsCoverNineInTenAndWidenWhereRowsAreHarder() {
    Table truth = line(6000, x -> Math.exp(x / 2), random);
    Table holes = withHoles(truth, x -> 0.3);
    ErrorEstimate estimate = estimate(IDENTITY, holes, holes);
    for (int side : new int[] {-1, 1}) {
      int[] rows =
          Arrays.stream(holes.column(1).missingRows())
              .filter(row -> side * truth.value(row, 0) > 0.5)
              .toArray();
      long covered =
          Arrays.stream(rows)
              .filter(
                  row ->
                      estimate
                          .interval(row, "y")
                          .filter(
                              range ->
                                  truth.value(row, 1) >= range.lower()
                                      && truth.value(row, 1) <= range.upper())
                          .isPresent())
              .count();
      assertEquals(0.9, (double) covered / rows.length, 0.04);
    }
  }

  @Test
  void aLabelStatedWithCertaintyGetsItsRealChance() {
    double[] labels =
        DoubleStream.generate(
                () -> random.nextDouble() < 0.2 ? Double.NaN : random.nextDouble() < 0.7 ? 0 : 1)
            .limit(3000)
            .toArray();
    Table table =
        Table.of(
            Column.numeric("x", new double[3000]),
            Column.of("y", ColumnType.CATEGORICAL, List.of("a", "b"), labels));
    ErrorEstimate estimate = estimate(rule(x -> 0), table, table);
    assertEquals(
        0.7, estimate.probability(table.column(1).missingRows()[0], "y").orElseThrow(), 0.03);
    assertEquals(0.3, estimate.column("y").orElseThrow().expected(), 0.03);
    assertEquals(ColumnError.Verdict.NO_BETTER, estimate.column("y").orElseThrow().verdict());
  }

  @Test
  void exactFillsHaveNoErrorAndFewCellsSaySo() {
    assertEquals(
        new Interval(0, 0),
        error(IDENTITY, withHoles(line(100, x -> 0, random), x -> 0.2)).range());
    Table small = line(12, x -> 1, random);
    assertEquals(
        ColumnError.Verdict.TOO_FEW,
        error(IDENTITY, small.without(Cells.of(new int[0], new int[] {3}))).verdict());
  }
}
