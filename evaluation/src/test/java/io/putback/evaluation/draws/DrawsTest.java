package io.putback.evaluation.draws;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;

class DrawsTest {
  private static final double RHO = 0.8;
  private static final Context CONTEXT = Context.seeded(0).withListener(new Journal());

  /** The mean, or the labels' shares: a method with all the bias there can be. */
  static final Method AVERAGE =
      (training, fitting) ->
          (table, context) -> {
            Fills.Builder fills = Fills.of(table);
            for (Column known : training.columns()) {
              int j = table.indexOf(known.name());
              double mean = known.mean();
              double[] shares = known.shares();
              for (int row : table.column(j).missingRows()) {
                if (known.hasLabels()) {
                  fills.setProbabilities(row, j, shares);
                } else {
                  fills.set(row, j, mean);
                }
              }
            }
            return fills.build();
          };

  /** The true conditional mean of {@link #pair}. */
  private static final Method ORACLE =
      (training, fitting) ->
          (table, context) -> {
            Fills.Builder fills = Fills.of(table);
            for (int j = 0; j < 2; j++) {
              for (int row : table.column(j).missingRows()) {
                fills.set(row, j, table.isMissing(row, 1 - j) ? 0 : RHO * table.value(row, 1 - j));
              }
            }
            return fills.build();
          };

  private static Table pair(int rows, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    double[] first = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    return Table.of(
        Column.numeric("a", first),
        Column.numeric(
            "b",
            Arrays.stream(first)
                .map(a -> RHO * a + Math.sqrt(1 - RHO * RHO) * random.nextGaussian())
                .toArray()));
  }

  private static Table without(Table table, Cells.Rule rule) {
    return table.without(Cells.where(table, rule));
  }

  private static Table drawn(Method method, Table training, Table table) {
    return Draws.of(method).fit(training, CONTEXT).draw(table, CONTEXT).table();
  }

  private static void checkPair(Table completed, IntPredicate filledRows) {
    Table rows =
        completed.rows(IntStream.range(0, completed.rowCount()).filter(filledRows).toArray());
    assertEquals(1, rows.column(1).deviation(), 0.1);
    assertEquals(
        RHO,
        new PearsonsCorrelation().correlation(rows.column(0).values(), rows.column(1).values()),
        0.05);
  }

  @Test
  void aBiasedMethodsDrawsKeepSpreadAndCorrelation() {
    Table table = without(pair(3000, 1), (row, j) -> j == 1 && row % 3 == 0);
    checkPair(drawn(AVERAGE, table, table), row -> row % 3 == 0);
  }

  @Test
  void holesThatAlwaysComeTogetherAreDrawnJointly() {
    Table table = without(pair(3000, 2), (row, j) -> row % 3 == 0);
    checkPair(drawn(ORACLE, table, table), row -> row % 3 == 0);
  }

  @Test
  void aTrainingTableWithoutHolesTeachesRowsWithSeveral() {
    checkPair(drawn(ORACLE, pair(3000, 3), without(pair(1000, 4), (row, j) -> true)), row -> true);
  }

  @Test
  void completionsDifferByTheUncertaintyOfTheFitToo() {
    // The mean of 900 draws varies by 1/900 of the variance, and the mean of 100 known cells by
    // 1/100.
    Table table = without(pair(1000, 5).select(List.of("a")), (row, j) -> row >= 100);
    FittedImputer fitted = Draws.of(AVERAGE).fit(table, CONTEXT);
    double[] means =
        IntStream.range(0, 300)
            .mapToDouble(
                i ->
                    StatUtils.mean(
                        fitted.draw(table, CONTEXT.derive(i)).table().column(0).values(), 100, 900))
            .toArray();
    double expected = Math.pow(table.column(0).deviation(), 2) * (1.0 / 100 + 1.0 / 900);
    assertEquals(expected, StatUtils.variance(means), 0.3 * expected);
  }

  @Test
  void labelsFollowTheirRowAndCodesStayCodes() {
    Table numbers = pair(2000, 6);
    Table truth =
        Table.of(
            numbers.column(0),
            Column.of(
                "sign",
                ColumnType.CATEGORICAL,
                List.of("minus", "never", "plus"),
                Arrays.stream(numbers.column(0).values()).map(a -> a < 0 ? 0 : 2).toArray()),
            Column.numeric(
                "code",
                Arrays.stream(numbers.column(1).values())
                    .map(b -> b < 0 ? 10 : b < 1 ? 20 : 50)
                    .toArray()));
    Table table = without(truth, (row, j) -> j > 0 && row % 4 == j);
    Table completed = drawn(AVERAGE, table, table);
    assertTrue(
        Arrays.stream(table.column(1).missingRows())
                .filter(row -> completed.value(row, 1) == truth.value(row, 1))
                .count()
            > 425);
    assertEquals(0, completed.column(1).shares()[1]);
    assertEquals(
        Set.of(10.0, 20.0, 50.0),
        Arrays.stream(completed.column(2).values()).boxed().collect(Collectors.toSet()));
  }

  @Test
  void bestGuessesCostOneFitAndLaterDrawsNone() {
    AtomicInteger fits = new AtomicInteger();
    Method counted =
        Draws.of(
            (training, context) -> {
              fits.incrementAndGet();
              return AVERAGE.fit(training, context);
            });
    Table table = without(pair(100, 7), (row, j) -> row % 5 == j);
    FittedImputer fitted = counted.fit(table, CONTEXT);
    assertEquals(table.column(0).mean(), fitted.fill(table, CONTEXT).table().value(0, 0));
    assertEquals(1, fits.get());
    fitted.draw(table, CONTEXT);
    int prepared = fits.get();
    fitted.draw(table, CONTEXT.derive(1));
    assertEquals(prepared, fits.get());
    assertSame(counted, Draws.of(counted));
  }

  @Test
  void aWideTableIsCompletedAlikeByAnyThreadsAndInAnyColumnOrder() {
    RandomGenerator random = new SplittableRandom(8);
    Table truth =
        Table.ofRows(
            Stream.generate(() -> random.doubles(90).toArray()).limit(20).toArray(double[][]::new));
    Table table = without(truth, (row, j) -> row == 0 || random.nextDouble() < 0.3);
    Table reversed =
        table.select(table.names().stream().sorted(Comparator.reverseOrder()).toList());
    Table one = Draws.of(AVERAGE).fit(table, CONTEXT).draw(table, CONTEXT.withThreads(1)).table();
    assertEquals(
        one,
        Draws.of(AVERAGE)
            .fit(table, CONTEXT)
            .draw(reversed, CONTEXT.withThreads(3))
            .table()
            .select(table.names()));
    assertEquals(0, one.missingCount());
    assertEquals(table, one.without(Cells.holes(table)));
  }

  @Test
  void aColumnWithFewCellsIsDrawnFromThemWithAWarning() {
    Table table = Table.of(Column.numeric("a", 4, 4, Double.NaN));
    Journal journal = new Journal();
    assertEquals(
        4,
        Draws.of(AVERAGE)
            .fit(table, CONTEXT)
            .draw(table, CONTEXT.withListener(journal))
            .table()
            .value(2, 0));
    assertTrue(journal.warnings().get(0).contains("'a'"));
  }
}
