package io.putback.generators;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PatternsTest {
  private static final Catalogue CATALOGUE = Catalogue.load();
  private static final Table PLAIN = normal(200, 20);

  private static Table normal(int rows, int columns) {
    return ModelsTest.draw("normal:rho=0,rows=" + rows + ",columns=" + columns, 1).table();
  }

  private static Cells holes(Table table, String spec, long seed) {
    Configured<MissingnessPattern> pattern = CATALOGUE.configure(MissingnessPattern.class, spec);
    return pattern
        .provider()
        .choose(table, pattern.settings(), Context.seeded(seed).withThreads(1).silent());
  }

  private static int[] touched(Cells cells, Table table) {
    return IntStream.range(0, table.columnCount())
        .filter(column -> cells.count(column) > 0)
        .toArray();
  }

  private static long rowsTouched(Cells cells, Table table) {
    return Arrays.stream(touched(cells, table))
        .flatMap(column -> Arrays.stream(cells.rows(column)))
        .distinct()
        .count();
  }

  /** How many rows have each set of holes. */
  private static Map<List<Integer>, Long> shapes(Cells cells) {
    return IntStream.range(0, 200)
        .mapToObj(
            row ->
                IntStream.range(0, 20)
                    .filter(column -> cells.contains(row, column))
                    .boxed()
                    .toList())
        .collect(Collectors.groupingBy(shape -> shape, Collectors.counting()));
  }

  /** The log odds ratio of a hole between the rows where a driver is 1 and where it is -1. */
  private static double logOddsRatio(Cells cells, int column, Column driver) {
    double[][] counts = new double[2][2];
    for (int row = 0; row < driver.size(); row++) {
      counts[driver.value(row) > 0 ? 1 : 0][cells.contains(row, column) ? 1 : 0]++;
    }
    return Math.log(counts[1][1] * counts[0][0] / (counts[1][0] * counts[0][1]));
  }

  private static Column signs(String name, int period, double size) {
    return Column.numeric(
        name,
        IntStream.range(0, 40000)
            .mapToDouble(row -> row / period % 2 == 0 ? size : -size)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "random,0",
    "inherited,0",
    "sensitive,0",
    "mar,0",
    "mnar,0",
    "merged-one,10",
    "merged-two,0"
  })
  void hitsItsRate(String name, int slack) {
    for (double rate : new double[] {0, 0.01, 0.05, 0.1, 0.17, 0.25, 0.35}) {
      for (int seed = 0; seed < 10; seed++) {
        assertEquals(
            4000 * rate,
            holes(PLAIN, name + ":rate=" + rate, seed).count(),
            slack + 1e-9,
            "rate " + rate);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"random", "inherited", "sensitive", "mar", "mnar", "merged-one", "merged-two"})
  void deletesItsShareOfTheKnownCellsOfARealTable(String name) {
    Table mixed = ModelsTest.draw("mixed:rows=300,columns=8", 2).table();
    Table real =
        mixed
            .without(Cells.where(mixed, (row, column) -> (row + column) % 11 == 0))
            .with(Column.of("id", ColumnType.IGNORED, List.of(), new double[300]))
            .with(Column.numeric("constant", new double[300]))
            .with(
                Column.numeric(
                    "empty", DoubleStream.generate(() -> Double.NaN).limit(300).toArray()));
    long known = 10 * 300 - real.missingCount();
    for (int seed = 0; seed < 20; seed++) {
      Cells cells = holes(real, name + ":rate=0.2", seed);
      assertEquals(0.2 * known, cells.count(), name.startsWith("merged") ? 0.01 * known : 0.5);
      assertEquals(real.missingCount() + cells.count(), real.without(cells).missingCount());
      assertEquals(0, cells.count(real.indexOf("id")));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "random",
        "inherited",
        "sensitive",
        "mar",
        "mnar",
        "merged-one",
        "merged-two",
        "columns"
      })
  void keepsToTheNamedColumns(String name) {
    Cells cells = holes(PLAIN, name + ":rate=0.3,columns=x2+x3+x4+x5+x6,spare=x4", 1);
    assertTrue(Arrays.stream(touched(cells, PLAIN)).allMatch(Set.of(1, 2, 4, 5)::contains));
    assertEquals(240, cells.count(), 2);
  }

  @Test
  void everyCellHasTheSameChance() {
    Table small = normal(5, 3);
    int[][] counts = new int[3][5];
    for (int seed = 0; seed < 3000; seed++) {
      Cells cells = holes(small, "random:rate=0.4", seed);
      IntStream.range(0, 3)
          .forEach(
              column -> Arrays.stream(cells.rows(column)).forEach(row -> counts[column][row]++));
    }
    // Four binomial deviations.
    Arrays.stream(counts)
        .flatMapToInt(Arrays::stream)
        .forEach(count -> assertEquals(1200, count, 108));
  }

  @ParameterizedTest
  @ValueSource(strings = {"random", "mnar"})
  void noColumnLosesItsLastCell(String name) {
    Table small = normal(4, 10);
    small
        .without(holes(small, name + ":rate=0.75", 1))
        .columns()
        .forEach(column -> assertEquals(1, column.knownCount()));
  }

  @Test
  void inheritedHolesNestAcrossRatesAndRandomOnesDoNot() {
    for (int seed = 0; seed < 10; seed++) {
      for (String name : List.of("inherited", "random")) {
        Table both =
            PLAIN
                .without(holes(PLAIN, name + ":rate=0.05", seed))
                .without(holes(PLAIN, name + ":rate=0.25", seed));
        assertEquals(name.equals("inherited"), both.missingCount() == 1000);
      }
    }
  }

  @Test
  void sensitiveHolesStayInABlockOfThePapersSize() {
    for (int seed = 0; seed < 30; seed++) {
      Cells cells = holes(PLAIN, "sensitive:rate=0.05", seed);
      assertEquals(7, touched(cells, PLAIN).length, 3);
      assertEquals(72, rowsTouched(cells, PLAIN), 28);
    }
    Cells full = holes(PLAIN, "sensitive:rate=0.54,issues=0.6,respondents=0.9", 1);
    assertEquals(List.of(12, 180L), List.of(touched(full, PLAIN).length, rowsTouched(full, PLAIN)));
  }

  @Test
  void oneMergedDatabaseLacksWholeColumns() {
    Cells corner = Cells.where(PLAIN, (row, column) -> row < 50 && column >= 16);
    assertEquals(corner, holes(PLAIN, "merged-one:rate=0.05,layout=ordered", 1));
    Cells shuffled = holes(PLAIN, "merged-one:rate=0.05", 1);
    assertNotEquals(corner, shuffled);
    assertEquals(Set.of(50L, 150L), Set.copyOf(shapes(shuffled).values()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.05, 0.07, 0.1, 0.25, 0.5})
  void twoMergedDatabasesLackOppositeCornersWithOnePartColumnEach(double rate) {
    Table table = normal(200, 22);
    for (int seed = 0; seed < 20; seed++) {
      Cells cells = holes(table, "merged-two:layout=ordered,rate=" + rate, seed);
      int[] second = IntStream.range(0, 22).map(cells::count).takeWhile(n -> n > 0).toArray();
      int[] first =
          IntStream.range(0, 22).map(j -> cells.count(21 - j)).takeWhile(n -> n > 0).toArray();
      assertTrue(first.length > 0 && second.length > 0 && first.length + second.length < 22);
      assertEquals(4400 * rate, IntStream.of(first).sum() + IntStream.of(second).sum(), 1e-9);
      for (int j = 0; j < first.length; j++) {
        assertArrayEquals(IntStream.range(0, first[j]).toArray(), cells.rows(21 - j));
        assertTrue(j == first.length - 1 || (first[j] == first[0] && first[j] >= 120));
      }
      for (int j = 0; j < second.length; j++) {
        assertArrayEquals(IntStream.range(200 - second[j], 200).toArray(), cells.rows(j));
        assertTrue(j == second.length - 1 || second[j] == 200 - first[0]);
      }
      assertTrue(first[0] <= 160 && first[0] + second[0] <= 200);
    }
  }

  @Test
  void theSecondDatabaseLacksAsManyCellsAsInTheAppendix() {
    // With 220 holes and r rows it lacks U r (220 - r) / (200 - r) cells, U uniform on (0, 1) and r
    // on 40 to 80: 34.4 on average, with a deviation of 22.
    Table table = normal(200, 22);
    double mean =
        IntStream.range(0, 400)
            .mapToObj(seed -> holes(table, "merged-two:layout=ordered,rate=0.05", seed))
            .mapToInt(cells -> cells.count(0) + cells.count(1))
            .average()
            .orElseThrow();
    assertEquals(34.4, mean, 3.3);
  }

  @Test
  void theSecondDatabaseGivesWayToAVeryHighRate() {
    assertEquals(3600, holes(PLAIN, "merged-two:rate=0.9", 1).count());
  }

  @Test
  void eachColumnHasItsOwnRate() {
    Cells cells = holes(PLAIN, "columns:columns=x4+x3,rates=0.05+0.5", 1);
    assertEquals(List.of(10, 100, 110L), List.of(cells.count(3), cells.count(2), cells.count()));
    assertArrayEquals(new int[] {18, 19}, touched(holes(PLAIN, "columns", 1), PLAIN));
  }

  @Test
  void marIsLogisticInItsDriverAndNotInTheCell() {
    Table table = Table.of(signs("x", 1, 1), signs("y", 2, 3));
    Cells cells = holes(table, "mar:by=y,rate=0.3,slope=0.8", 1);
    assertEquals(List.of(12000, 0), List.of(cells.count(0), cells.count(1)));
    assertEquals(1.6, logOddsRatio(cells, 0, table.column("y")), 0.08);
    assertEquals(0, logOddsRatio(cells, 0, table.column("x")), 0.08);
    assertEquals(
        1.2,
        logOddsRatio(
            holes(table, "mar:by=y,rate=0.3,slope=0.2,standardise=false", 1), 0, table.column("y")),
        0.08);
  }

  @Test
  void marDependsOnAPartnerOnlyIfAsked() {
    Table table = Table.of(signs("x1", 1, 1), signs("x2", 2, 1), signs("y", 4, 1));
    assertEquals(
        0,
        logOddsRatio(holes(table, "mar:by=y,rate=0.3,slope=0.3", 1), 0, table.column("x2")),
        0.08);
    assertEquals(
        0.6,
        logOddsRatio(
            holes(table, "mar:by=y,rate=0.3,slope=0.3,partner=true", 1), 0, table.column("x2")),
        0.08);
  }

  @Test
  void marKeepsItsOwnDriversWhole() {
    assertEquals(14, touched(holes(PLAIN, "mar:rate=0.2", 1), PLAIN).length);
    Table table = Table.of(signs("x1", 1, 1), signs("x2", 2, 1));
    Cells cells = holes(table, "mar:rate=0.2", 1);
    int target = touched(cells, table)[0];
    assertEquals(2, logOddsRatio(cells, target, table.column(1 - target)), 0.08);
  }

  @Test
  void mnarIsLogisticInTheCellItself() {
    Table table = Table.of(signs("x", 1, 5));
    assertEquals(2, logOddsRatio(holes(table, "mnar:rate=0.3", 1), 0, table.column(0)), 0.08);
    assertEquals(
        -2, logOddsRatio(holes(table, "mnar:rate=0.3,tail=low", 1), 0, table.column(0)), 0.08);
    Table normal = normal(20000, 1);
    Column lost = normal.column(0).rows(holes(normal, "mnar:tail=both", 1).rows(0));
    assertEquals(0, lost.mean(), 0.1);
    assertTrue(lost.deviation() > 1.2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "random:rate=1|at most 0.995", "mnar:rate=1|keep a known cell",
            "columns:rate=1|keep a known cell",
        "sensitive:rate=0.5|at most 0.4", "merged-one:rate=0.3,share=0.2|raise 'share'",
            "merged-two:rate=0.95|must share",
        "merged-one:columns=x1|two columns", "mar:rate=0.96|stay whole",
            "mar:by=z|Unknown column 'z'",
        "random:columns=x1,spare=x1|No column is left", "columns:rates=0.1|one rate for each",
            "columns:rates=0.1+2|'2'"
      })
  void anImpossiblePatternIsRefusedWithTheReason(String spec, String reason) {
    String message = assertThrows(OptionException.class, () -> holes(PLAIN, spec, 1)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "random",
        "inherited",
        "sensitive",
        "mar",
        "mnar",
        "merged-one",
        "merged-two",
        "columns"
      })
  void aTinyTableIsServedOrRefusedInWords(String name) {
    RandomGenerator random = new SplittableRandom(1);
    int served = 0;
    for (int seed = 0; seed < 300; seed++) {
      Table whole = normal(random.nextInt(1, 7), random.nextInt(1, 5));
      Table table = whole.without(Cells.where(whole, (row, column) -> random.nextInt(4) == 0));
      try {
        Table after =
            table.without(holes(table, name + ":rate=" + random.nextInt(11) / 10.0, seed));
        table
            .columns()
            .forEach(
                column ->
                    assertEquals(
                        column.knownCount() > 0, after.column(column.name()).knownCount() > 0));
        served++;
      } catch (OptionException refusal) {
        assertTrue(refusal.getMessage().endsWith("."));
      }
    }
    assertTrue(served > 20, "served " + served);
  }
}
