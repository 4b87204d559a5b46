package io.putback.methods.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.kernels.series.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeriesMethodsTest {
  private static final double HOLE = Double.NaN;
  private static final Roles TIME = Roles.NONE.withTime("t");

  private static Fills fill(String spec, Table table, Roles roles) {
    Context context = Context.seeded(0).withRoles(roles);
    return Catalogue.load().method(spec).fit(table, context).fill(table, context);
  }

  private static Table series(double... values) {
    return Table.of(
        Column.numeric("t", IntStream.range(0, values.length).asDoubleStream().toArray()),
        Column.numeric("y", values));
  }

  private static double[] holes(Table table, Fills fills) {
    return fills.table().column("y").rows(table.column("y").missingRows()).values();
  }

  /**
   * From R's KalmanSmooth, with T = [1 1; 0 1], Z = (1, 0), h = 0.5, a diffuse start, and V = 0.1
   * [1/3 1/2; 1/2 1] + diag(0.2, 0).
   */
  @Test
  void theSmootherMatchesROnAFixedModel() {
    Table table =
        series(
            10.2, 11.1, HOLE, 12.9, 13.4, HOLE, HOLE, HOLE, 17.5, 17.9, 19.6, HOLE, 20.8, 22.3,
            HOLE);
    assertArrayEquals(
        new double[] {11.9231, 14.4929, 15.4266, 16.3764, 20.1750, 23.1265},
        holes(table, fill("kalman:level=0.2,slope=0.1,noise=0.5", table, TIME)),
        2e-4);
  }

  @Test
  void linesAndLastValuesFollowTheTimeWithinEachUnitInAnyOrderOfRows() {
    Table table =
        Table.of(
            Column.numeric("t", 10, 1, 0, 4, 0, 1),
            Column.numeric("y", 100, HOLE, 0, -8, 0, HOLE),
            Column.numeric("unit", 1, 1, 1, 2, 2, 2));
    assertArrayEquals(
        new double[] {10, -2},
        holes(table, fill("interpolate", table, TIME.withUnit("unit"))),
        1e-9);
    assertArrayEquals(
        new double[] {0, 0}, holes(table, fill("locf", table, TIME.withUnit("unit"))), 1e-9);
  }

  @Test
  void aDailyAndAWeeklySeasonAreFoundAndCarriedThroughAGap() {
    Random random = new Random(1);
    IntToDoubleFunction wave =
        hour -> 5 * Math.sin(2 * Math.PI * hour / 24) + 3 * Math.cos(2 * Math.PI * hour / 168);
    Table table =
        series(
            IntStream.range(0, 1400)
                .mapToDouble(
                    i ->
                        i >= 600 && i < 700
                            ? HOLE
                            : wave.applyAsDouble(i) + 0.2 * random.nextGaussian())
                .toArray());
    double[] hours = IntStream.range(0, 1400).mapToDouble(hour -> 3600.0 * hour).toArray();
    table = table.with(Column.of("t", ColumnType.DATE, List.of(), hours));
    assertArrayEquals(
        IntStream.range(600, 700).mapToDouble(wave).toArray(),
        holes(table, fill("kalman", table, TIME)),
        0.4);
  }

  @Test
  void doubtIsGreatestInTheMiddleOfAGapAndGrowsPastTheEnd() {
    Random random = new Random(2);
    double[] walk =
        DoubleStream.iterate(0, level -> level + random.nextGaussian()).limit(200).toArray();
    Arrays.fill(walk, 50, 61, HOLE);
    Arrays.fill(walk, 190, 200, HOLE);
    Fills fills = fill("kalman", series(walk), TIME);
    // A random walk's deviations are 1.73 and 0.96 in this gap, and 3.16 and 1 past the end.
    assertEquals(1.73 / 0.96, fills.doubt(55, 1) / fills.doubt(50, 1), 0.3);
    assertEquals(3.16, fills.doubt(199, 1) / fills.doubt(190, 1), 0.8);
  }

  @Test
  void theUnrolledFilterAgreesWithTheGeneralOne() {
    Random random = new Random(3);
    Table table =
        Table.of(
            Column.numeric("t", random.doubles(60, 0, 50).toArray()),
            Column.numeric("unit", random.ints(60, 0, 3).asDoubleStream().toArray()));
    Timeline line = Timeline.of(table, TIME.withUnit("unit"));
    TimeAxis axis = new TimeAxis(line, Clock.of(line));
    boolean[] known = new boolean[60];
    IntStream.range(0, 60).forEach(at -> known[at] = random.nextInt(4) > 0);
    double[] values = random.doubles(60).toArray();
    // A season of no variance adds states, and changes nothing.
    List<double[]> smoothed =
        Stream.of(new double[0], new double[] {0.1})
            .map(
                waves ->
                    new KalmanSmoother(
                            new ErrorProcess(0.3, 2, 0.5, 4, 0.02, 9, 0, 5, waves),
                            axis,
                            known,
                            new double[0])
                        .smooth(values))
            .toList();
    assertArrayEquals(smoothed.get(1), smoothed.get(0), 1e-10);
  }
}
