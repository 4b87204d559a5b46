package io.putback.analysis.profile;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Expected values for the air-quality table come from R, by the call named beside them. */
class ProfileTest {
  private static final double HOLE = Double.NaN;

  private final Table air = air();

  static Table air() {
    try (var reader =
        new BufferedReader(
            new InputStreamReader(
                ProfileTest.class.getResourceAsStream("/reference/air.csv"),
                StandardCharsets.UTF_8))) {
      return Table.ofRows(
          reader
              .lines()
              .skip(1)
              .map(
                  line ->
                      Arrays.stream(line.split(",", -1))
                          .mapToDouble(
                              cell -> cell.matches("NA|") ? HOLE : Double.parseDouble(cell))
                          .toArray())
              .toArray(double[][]::new));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Profile profile(Table table) {
    return Profile.of(table, Context.seeded(0));
  }

  @Test
  void statisticsAndOutliersAreRs() {
    // mean, sd, quantile, and (x - median(x)) / mad(x)
    NumberSummary ozone = profile(air).columns().get(0).numbers().orElseThrow();
    assertArrayEquals(
        new double[] {42.12931034, 32.98788451, 1, 18, 31.5, 63.25, 168},
        new double[] {
          ozone.mean(),
          ozone.deviation(),
          ozone.minimum(),
          ozone.lowerQuartile(),
          ozone.median(),
          ozone.upperQuartile(),
          ozone.maximum()
        },
        1e-7);
    assertEquals(
        List.of(116, 61), ozone.farthest().stream().map(NumberSummary.Outlier::row).toList());
    assertEquals(5.26103, ozone.farthest().get(0).score(), 1e-4);
  }

  @Test
  void patternsAreCountedCommonestFirst() {
    assertEquals(
        new HolePatterns(
            4,
            111,
            List.of(
                new HolePatterns.Pattern(List.of(), 111),
                new HolePatterns.Pattern(List.of("x1"), 35),
                new HolePatterns.Pattern(List.of("x2"), 5),
                new HolePatterns.Pattern(List.of("x1", "x2"), 2))),
        profile(air).patterns());
  }

  @Test
  void correlationsArePairwiseAndStrongestFirst() {
    // cor(air, use = "pairwise")
    assertArrayEquals(
        new double[] {
          0.6983603422, -0.6015465299, -0.4579878791, 0.3483416930, 0.2758402713, -0.0567916658
        },
        profile(air).correlations().stream().mapToDouble(Correlation::coefficient).toArray(),
        1e-9);
    Column far =
        air.column(3)
            .withValues(Arrays.stream(air.column(3).values()).map(value -> value + 1e12).toArray());
    assertEquals(0.6983603422, profile(air.with(far)).correlation("x1", "x4"), 1e-9);
  }

  @Test
  void littlesStatisticIsThatOfLavaansMoments() {
    // The sum of n * mahalanobis(pattern's means, lavaan's mean and covariance), and pchisq
    LittleTest test = profile(air).littleTest();
    assertEquals(14.939998, test.statistic(), 1e-3);
    assertEquals(8, test.degrees());
    assertEquals(0.0603227, test.probability(), 1e-5);
    assertFalse(test.rejects());
  }

  @Test
  void littlesTestLeavesOutColumnsThatAddNothing() {
    Column sum =
        Column.numeric(
            "sum",
            IntStream.range(0, air.rowCount())
                .mapToDouble(row -> air.value(row, 2) + air.value(row, 3))
                .toArray());
    LittleTest test =
        profile(air.with(sum).with(Column.numeric("flat", new double[air.rowCount()])))
            .littleTest();
    assertEquals(air.names(), test.columns());
    assertEquals(14.939998, test.statistic(), 1e-3);
  }

  @Test
  void structureIsThatOfSvdAndHclust() {
    Table complete =
        air.rows(
            IntStream.range(0, air.rowCount())
                .filter(row -> !air.isMissing(row, 0) && !air.isMissing(row, 1))
                .toArray());
    Structure structure = profile(complete).structure().orElseThrow();
    // svd(scale(x))$d^2, svd(x)$d^2, and cutree(hclust(dist(scale(x)), "single"), 5)
    assertArrayEquals(
        new double[] {0.58997465, 0.22366907, 0.11893748, 0.06741880},
        structure.shares().stream().mapToDouble(share -> share).toArray(),
        1e-7);
    assertEquals(0.96224235, structure.rawShares().get(0), 1e-7);
    assertEquals(List.of(105, 3, 1, 1, 1), structure.clusters());
  }

  @Test
  void aLabelThatPredictsHolesGetsFishersTest() {
    Column group =
        Column.categorical(
            "group",
            IntStream.range(0, 40).mapToObj(row -> row < 20 ? "a" : "b").toArray(String[]::new));
    Column income =
        Column.numeric(
            "income",
            IntStream.range(0, 40).mapToDouble(row -> row < 15 || row >= 38 ? HOLE : 1).toArray());
    HolePredictor found = profile(Table.of(group, income)).columns().get(1).predictors().get(0);
    assertEquals(new HolePredictor("group", "is a", 0.75, 0.1, found.probability()), found);
    // fisher.test(matrix(c(15, 5, 2, 18), 2), alternative = "greater"), for each of two labels
    assertEquals(2 * 3.430314887e-05, found.probability(), 1e-12);
  }

  @Test
  void randomHolesAreSeldomCalledOtherwise() {
    List<Profile> profiles =
        IntStream.range(0, 100)
            .mapToObj(
                seed -> {
                  RandomGenerator random = new SplittableRandom(seed);
                  Table table = normal(150, 4, random);
                  return profile(table.without(Cells.sampleKnown(table, 0.15, random)));
                })
            .toList();
    // Over 12 of 100 at the 5% level has a chance of 0.0015.
    assertTrue(profiles.stream().filter(profile -> profile.littleTest().rejects()).count() <= 12);
    assertTrue(
        profiles.stream()
                .filter(
                    profile ->
                        profile.columns().stream()
                            .anyMatch(column -> !column.predictors().isEmpty()))
                .count()
            <= 12);
    assertEquals(
        0.5,
        profiles.stream()
            .mapToDouble(profile -> profile.littleTest().probability())
            .average()
            .orElseThrow(),
        0.1);
  }

  @Test
  void holesThatFollowAColumnAreTracedToIt() {
    Table table = normal(200, 4, new SplittableRandom(1));
    Profile profile =
        profile(
            table.without(
                Cells.where(table, (row, column) -> column == 0 && table.value(row, 2) > 0.7)));
    assertTrue(profile.littleTest().rejects());
    assertEquals("x3", profile.columns().get(0).predictors().get(0).column());
    assertTrue(profile.columns().get(0).predictors().get(0).condition().startsWith("is above "));
  }

  @Test
  void aCellThatIsUnusableIsNoHole() {
    Profile profile =
        Profile.of(
            Table.of(Column.numeric("x", 1, HOLE, HOLE, 4)),
            Cells.of(new int[] {2}),
            Context.seeded(0));
    assertEquals(1, profile.columns().get(0).missing());
    assertEquals(3, profile.patterns().completeRows());
  }

  @Test
  void tablesTooSmallToTestSayWhy() {
    for (Table table :
        List.of(
            Table.ofRows(new double[] {1, HOLE}),
            Table.of(Column.numeric("x", 1, 2, HOLE)),
            Table.of(Column.numeric("x", HOLE, HOLE)),
            Table.ofRows(
                new double[] {1, HOLE},
                new double[] {2, HOLE},
                new double[] {HOLE, 1},
                new double[] {HOLE, 3}))) {
      Profile profile = profile(table);
      assertFalse(profile.littleTest().made());
      assertTrue(profile.littleTest().conclusion().startsWith("Little's test cannot be made: "));
      assertEquals(List.of(), profile.correlations());
    }
  }

  static Table normal(int rows, int columns, RandomGenerator random) {
    return Table.ofRows(
        IntStream.range(0, rows)
            .mapToObj(
                row -> {
                  double shared = random.nextGaussian();
                  return DoubleStream.generate(() -> shared + random.nextGaussian())
                      .limit(columns)
                      .toArray();
                })
            .toArray(double[][]::new));
  }
}
