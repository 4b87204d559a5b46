package io.putback.evaluation.estimate;

import static io.putback.evaluation.Fixtures.CONTEXT;
import static io.putback.evaluation.Fixtures.line;
import static io.putback.evaluation.Fixtures.rule;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.Table;
import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Extrapolation;
import io.putback.evaluation.Interval;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The estimate where put-back cells cannot speak for the holes. */
class UnmeasuredErrorTest {
  private static final Method IDENTITY = rule(x -> Double.isNaN(x) ? 0 : x);
  private final RandomGenerator random = new SplittableRandom(11);

  private static ErrorEstimate estimate(Method method, Table training, Table table) {
    FittedImputer fitted = method.fit(training, CONTEXT);
    return new ErrorModels(method, fitted, training, 1)
        .estimate(table, fitted.fill(table, CONTEXT), CONTEXT);
  }

  private static ColumnError error(Method method, Table table) {
    return estimate(method, table, table).column("y").orElseThrow();
  }

  private static Table without(Table truth, IntPredicate rows) {
    return truth.without(Cells.where(truth, (row, j) -> j == 1 && rows.test(row)));
  }

  /** x counts from 1 to 500, and y is x give or take 10. */
  private Table ramp() {
    double[] x = IntStream.rangeClosed(1, 500).asDoubleStream().toArray();
    return Table.of(
        Column.numeric("x", x),
        Column.numeric(
            "y", Arrays.stream(x).map(value -> value + 10 * random.nextGaussian()).toArray()));
  }

  @Test
  void holesBeyondTheKnownRowsAreCountedPlacedAndNeverCalledBetter() {
    ColumnError error = error(IDENTITY, without(ramp(), row -> row >= 400 || row % 20 == 0));
    assertEquals(100, error.beyond());
    assertEquals(
        "100 of 120 holes have x above 400, where no value is known",
        error.extrapolations().get(0).describe(120));
    assertEquals(ColumnError.Verdict.TOO_FEW, error.verdict());
    assertEquals(200, error.plus(error).beyond());
    assertEquals(1, error.plus(error).extrapolations().size());
  }

  @Test
  void theRangeHoldsWhetherOrNotTheMethodFollowsTheTrend() {
    Table holes = without(ramp(), row -> row >= 400);
    // Staying level at 400 misses by 1 to 100 and the noise: the root of 3383.5 + 100.
    Method level = rule(x -> Double.isNaN(x) ? 0 : Math.min(x, 400));
    assertTrue(error(level, holes).range().upper() > 59);
    assertTrue(error(IDENTITY, holes).range().lower() < 10);
    ErrorEstimate estimate = estimate(level, holes, holes);
    Interval near = estimate.interval(400, "y").orElseThrow();
    Interval far = estimate.interval(499, "y").orElseThrow();
    assertTrue(far.upper() - far.lower() > 3 * (near.upper() - near.lower()));
  }

  @Test
  void aFewKnownCellsAmongThemDoNotMakeThoseRowsKnown() {
    ColumnError error = error(IDENTITY, without(ramp(), row -> row < 150 && row != 3));
    assertEquals(149, error.beyond());
    assertTrue(error.extrapolations().get(0).describe(149).endsWith("at most 5 values are known"));
  }

  @Test
  void aLabelThatIsNeverKnownWithTheColumnIsBeyond() {
    String[] sites =
        IntStream.range(0, 300)
            .mapToObj(row -> "ABC".substring(row % 3, row % 3 + 1))
            .toArray(String[]::new);
    Table table =
        without(
            line(300, x -> 1, random).with(Column.categorical("site", sites)), row -> row % 3 == 1);
    assertEquals(
        List.of(new Extrapolation("site", Extrapolation.Side.EQUAL, "B", 100, 0)),
        error(IDENTITY, table).extrapolations());
  }

  @Test
  void randomHolesAreNotBeyondThoughSomeAreOutermost() {
    for (int replicate = 0; replicate < 30; replicate++) {
      assertEquals(
          0,
          error(IDENTITY, without(line(50, x -> 1, random), row -> random.nextDouble() < 0.3))
              .beyond());
    }
  }

  @Test
  void oneNewRowFarOutIsBeyond() {
    Table row = Table.of(Column.numeric("x", 2000), Column.numeric("y", Double.NaN));
    assertEquals(1, estimate(IDENTITY, ramp(), row).column("y").orElseThrow().beyond());
  }

  @Test
  void aFillInAnEmptyRowErrsAsTheMeanDoesEvenIfAllOthersAreExact() {
    Table truth = line(400, x -> 0, random);
    Table holes = truth.without(Cells.where(truth, (row, j) -> row == 0 || (j == 1 && row < 100)));
    ErrorEstimate estimate = estimate(IDENTITY, holes, holes);
    assertTrue(estimate.interval(0, "y").orElseThrow().upper() > 1);
    // One fill in a hundred has the column's deviation of 1.
    Interval range = estimate.column("y").orElseThrow().range();
    assertTrue(range.lower() < 0.1 && range.upper() > 0.1 && range.upper() < 2, range.toString());
  }

  @Test
  void aColumnWithOneKnownValueGetsNoFigure() {
    Table ones =
        line(100, x -> 0, random)
            .with(Column.numeric("y", DoubleStream.generate(() -> 1).limit(100).toArray()));
    Table holes = without(ones, row -> row % 3 == 0);
    assertEquals(Optional.empty(), estimate(rule(x -> 1), holes, holes).column("y"));
  }

  @Test
  void aRangeEndsHoweverWildOneMissIs() {
    for (double holes : new double[] {1, 30, 1e6}) {
      Interval range = new LossDistribution(false, 1, 1e9, holes, 5).range();
      assertTrue(range.upper() > 1 && range.upper() < 30, range.toString());
    }
  }

  @Test
  void repeatingEveryRowChangesNeitherTheErrorNorItsRange() {
    Table truth =
        line(300, x -> 1, random).with(Column.numeric("z", random.doubles(300).toArray()));
    Table once = without(truth, row -> row % 5 == 0);
    Method memory =
        (training, context) -> {
          Map<Double, Double> seen = new HashMap<>();
          Arrays.stream(training.column("y").knownRows())
              .forEach(row -> seen.put(training.value(row, 0), training.value(row, 1)));
          return rule(x -> seen.getOrDefault(x, x)).fit(training, context);
        };
    Interval alone = error(memory, once).range();
    Interval twice =
        error(memory, once.rows(IntStream.range(0, 600).map(row -> row % 300).toArray())).range();
    assertEquals(alone.lower(), twice.lower(), 0.02);
    assertEquals(alone.upper(), twice.upper(), 0.02);
  }
}
