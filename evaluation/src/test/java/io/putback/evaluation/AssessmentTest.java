package io.putback.evaluation;

import static io.putback.evaluation.Fixtures.CONTEXT;
import static io.putback.evaluation.Fixtures.line;
import static io.putback.evaluation.Fixtures.rule;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Fills;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AssessmentTest {
  @Test
  void aDeletedCellGoesFromEveryCopyOfItsRow() {
    RandomGenerator own = new SplittableRandom(2);
    Table twice =
        Table.ofRows(
                Stream.generate(() -> own.doubles(4).toArray()).limit(100).toArray(double[][]::new))
            .rows(IntStream.range(0, 200).map(row -> row % 100).toArray());
    List<Table> seen = Collections.synchronizedList(new ArrayList<>());
    Method spy =
        (training, context) -> {
          seen.add(training);
          return (table, filling) -> Fills.of(table).build();
        };
    Assessment.defaults().withRuns(1).rank(twice, List.of(spy), Context.seeded(0).silent());
    Table holes = seen.get(0);
    assertTrue(holes.missingCount() > 40);
    assertEquals(Cells.holes(holes), Cells.where(holes, (row, j) -> holes.isMissing(row % 100, j)));
  }

  private static final Assessment OF_Y = Assessment.defaults().withColumns(List.of("y"));
  private final RandomGenerator random = new SplittableRandom(3);

  @Test
  void relativeDifferencesFollowSolomonAndSetZerosApart() {
    // Sixteen exact fills, one that is out by 1.7 times its truth, and a true zero.
    double[] truths = new double[18];
    Arrays.fill(truths, 1, 18, -10);
    double[] guesses = truths.clone();
    guesses[0] = 0;
    guesses[17] = 7;
    Accuracy accuracy =
        new Accuracy(
            List.of(
                new AssessedCells(
                    Column.numeric("y", truths), IntStream.range(0, 18).toArray(), guesses, -10)));
    assertEquals(1, accuracy.zeros());
    assertEquals(0.1, accuracy.mrd().mean(), 1e-12);
    assertEquals(0.4, accuracy.srd().mean(), 1e-12);
    assertEquals(4, accuracy.mrz().mean(), 1e-12);
    assertEquals(1.7, accuracy.maxRd().mean(), 1e-12);
    assertEquals(4, accuracy.maxRz().mean(), 1e-12);
    assertEquals(1.0 / 17, accuracy.outliers().mean(), 1e-12);
    assertEquals(17 / Math.sqrt(18), accuracy.error().mean(), 1e-12);
    assertEquals(10 / Math.sqrt(18), accuracy.baseline().mean(), 1e-12);
  }

  @Test
  void methodsAreRankedAndATinyGapIsWithinNoiseHoweverManyRuns() {
    List<AssessedMethod> ranking =
        OF_Y.withRuns(100)
            .rank(
                line(300, x -> 1, random),
                List.of(rule(x -> 0), rule(x -> 1.01 * x), rule(x -> x)),
                CONTEXT);
    assertEquals(Math.sqrt(0.5), ranking.get(0).score(), 0.07);
    assertTrue(ranking.get(1).gap() > 0 && ranking.get(1).withinNoise());
    assertEquals(1, ranking.get(2).score(), 0.05);
    assertFalse(ranking.get(2).withinNoise());
  }

  @Test
  void aMethodThatThrowsComesLastWithItsReason() {
    Method broken =
        (training, context) -> {
          throw new IllegalStateException("no luck");
        };
    List<AssessedMethod> ranking =
        OF_Y.rank(line(50, x -> 1, random), List.of(broken, rule(x -> x)), CONTEXT);
    assertTrue(ranking.get(0).failure().isEmpty());
    assertTrue(ranking.get(1).failure().orElseThrow().contains("no luck"));
  }

  @Test
  void segmentsLoseTheSameShareAndHaveTheirOwnResults() {
    double[] x = IntStream.range(0, 100).mapToDouble(row -> row < 20 ? 1 : 2).toArray();
    Table table = Table.of(Column.numeric("x", x), Column.numeric("y", x));
    AssessedColumn column =
        OF_Y.withSegments("x")
            .withRuns(3)
            .rank(table, List.of(rule(value -> 1)), CONTEXT)
            .get(0)
            .columns()
            .get(0);
    assertEquals(6, column.segments().get("1").cells());
    assertEquals(24, column.segments().get("2").cells());
    assertEquals(new Spread(0, 0), column.segments().get("1").error());
    assertEquals(new Spread(0.5, 0), column.segments().get("2").mrd());
    // Eight of the eighty 2s become 1s: the mean falls from 1.8 to 1.72.
    assertEquals(-0.08 / 1.8, column.meanDistortion().mean(), 1e-12);
    assertEquals(Math.sqrt(0.72 * 0.28) / 0.4 - 1, column.deviationDistortion().mean(), 1e-12);
  }

  @Test
  void segmentsComeWorstFirstWithTheirShareOfTheHoles() {
    // Forty rows each of x = y = 1, 2, 4 and 8. Filling with 1 gives an MRD of 1 - 1 / x.
    double[] x = IntStream.range(0, 160).mapToDouble(row -> 1 << (row / 40)).toArray();
    Table full = Table.of(Column.numeric("x", x), Column.numeric("y", x));
    Table table =
        full.without(Cells.where(full, (row, j) -> j == 1 && (row / 10 == 4 || row >= 120)));
    List<AssessedSegment> segments =
        OF_Y.withSegments("x")
            .rank(table, List.of(rule(value -> 1)), CONTEXT)
            .get(0)
            .columns()
            .get(0)
            .segmentsWorstFirst();
    assertEquals(
        List.of("4", "2", "1", "8"), segments.stream().map(AssessedSegment::name).toList());
    assertEquals(
        List.of(0.0, 0.2, 0.0, 0.8), segments.stream().map(AssessedSegment::holeShare).toList());
    assertEquals(0.75, segments.get(0).accuracy().mrd().mean());
    assertEquals(0, segments.get(3).accuracy().cells());
  }

  @Test
  void equalDifferencesHaveNoLargestScore() {
    double[] truths = new double[7];
    Arrays.fill(truths, 0.3);
    double[] guesses = new double[7];
    Arrays.fill(guesses, 0.27);
    int[] rows = IntStream.range(0, 7).toArray();
    AssessedCells cells = new AssessedCells(Column.numeric("y", truths), rows, guesses, 0);
    assertEquals(Double.NaN, new Accuracy(List.of(cells)).maxRz().mean());
  }

  @Test
  void patternDeletionGrowsEachPatternByTheShareAndMakesNoNewOne() {
    Table full = Table.ofRows(new double[400][3]);
    Table table =
        full.without(
            Cells.where(
                full, (row, j) -> (row < 40 && j == 0) || (row >= 40 && row < 60 && j < 2)));
    Table after = table.without(new Deleter(table, Set.of(0), 0.25).acrossPatterns(random));
    Map<String, Long> sizes =
        IntStream.range(0, 400)
            .mapToObj(row -> Deleter.pattern(after, row).toString())
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    assertEquals(Map.of("{0}", 50L, "{0, 1}", 25L, "{}", 325L), sizes);
  }

  @Test
  void impossibleRequestsAreRefused() {
    Table table = line(50, x -> 1, random);
    List<Method> methods = List.of(rule(x -> x));
    assertThrows(OptionException.class, () -> OF_Y.withShare(1));
    assertThrows(
        OptionException.class,
        () -> OF_Y.withDeletion(Deletion.SEGMENTS).rank(table, methods, CONTEXT));
    assertThrows(
        DataException.class,
        () -> OF_Y.withDeletion(Deletion.PATTERNS).rank(table, methods, CONTEXT));
  }

  @Test
  void labelsAreScoredByNameWhateverTheirOrderInTheFills() {
    Table table =
        Table.of(Column.of("y", ColumnType.CATEGORICAL, List.of("a", "b"), new double[20]));
    double[] ones = new double[20];
    Arrays.fill(ones, 1);
    Table reordered = Table.of(Column.of("y", ColumnType.CATEGORICAL, List.of("b", "a"), ones));
    Method right = (training, fitting) -> (holes, context) -> Fills.of(reordered).build();
    assertEquals(0, OF_Y.rank(table, List.of(right), CONTEXT).get(0).score());
  }

  @Test
  void aMethodThatSkipsTheHardCellsHasFailed() {
    Method choosy = rule(x -> x > 0 ? x : Double.NaN);
    AssessedMethod result =
        OF_Y.rank(line(200, x -> x > 0 ? 0 : 5, random), List.of(choosy), CONTEXT).get(0);
    assertTrue(result.failure().orElseThrow().contains("'y' unfilled"));
  }

  @Test
  void aSegmentOfTimesKeepsItsSeconds() {
    Column times = Column.of("t", ColumnType.DATE, List.of(), new double[] {30});
    assertEquals("1970-01-01T00:00:30", Segments.byColumn(times).apply(0));
  }
}
