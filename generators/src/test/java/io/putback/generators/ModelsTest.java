package io.putback.generators;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.OptionException;
import io.putback.api.Sample;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelsTest {
  private static final Catalogue CATALOGUE = Catalogue.load();

  static Sample draw(String spec, long seed) {
    Configured<Generator> generator = CATALOGUE.configure(Generator.class, spec);
    return generator.provider().generate(generator.settings(), Context.seeded(seed).withThreads(1));
  }

  private static Table table(String spec) {
    return draw(spec, 1).table();
  }

  private static double covariance(Table table, int i, int j) {
    return new Covariance().covariance(table.column(i).values(), table.column(j).values());
  }

  private static void assertCovariance(
      Table table, double tolerance, DoubleBinaryOperator expected) {
    for (int i = 0; i < table.columnCount(); i++) {
      for (int j = 0; j <= i; j++) {
        assertEquals(
            expected.applyAsDouble(i, j), covariance(table, i, j), tolerance, i + ", " + j);
      }
    }
  }

  private static Table cluster(Sample sample, int label) {
    Column clusters = sample.clusters().orElseThrow();
    return sample
        .table()
        .rows(
            IntStream.range(0, clusters.size())
                .filter(row -> clusters.value(row) == label)
                .toArray());
  }

  private static double share(Column column, DoublePredicate test) {
    return Arrays.stream(column.values()).filter(test).count() / (double) column.size();
  }

  @Test
  void normalColumnsHaveTheirStructure() {
    String size = "normal:rows=40000,columns=6,";
    assertCovariance(table(size + "structure=equal,rho=0.7"), 0.03, (i, j) -> i == j ? 1 : 0.7);
    assertCovariance(table(size + "structure=equal,rho=-0.2"), 0.03, (i, j) -> i == j ? 1 : -0.2);
    assertCovariance(table(size + "structure=ar1,rho=-0.8"), 0.03, (i, j) -> Math.pow(-0.8, i - j));
    assertCovariance(
        table(size + "structure=block"),
        0.03,
        (i, j) -> i == j ? 1 : (int) i / 2 == (int) j / 2 ? 0.9 : 0.1);
    table(size + "rho=0.5").columns().forEach(column -> assertEquals(0, column.mean(), 0.02));
  }

  @Test
  void studentRowsHaveTheTailsAndCovarianceOfT() {
    // 3.182 is the 97.5% point of t with three degrees of freedom.
    assertEquals(
        0.05,
        share(table("student:rows=40000,columns=2").column(1), x -> Math.abs(x) > 3.182),
        0.004);
    assertCovariance(
        table("student:rows=40000,columns=3,df=10"), 0.05, (i, j) -> 1.25 * Math.pow(0.9, i - j));
  }

  @Test
  void binaryColumnsAgreeAsSheppardsFormulaSays() {
    Table table = table("categorical:rows=40000,columns=2,rho=0.8");
    double same =
        IntStream.range(0, 40000).filter(row -> table.value(row, 0) == table.value(row, 1)).count()
            / 40000.0;
    assertEquals(0.5 + Math.asin(0.8) / Math.PI, same, 0.01);
  }

  @Test
  void labelsHaveTheirShares() {
    Table table = table("categorical:rows=40000,columns=2,labels=4+3");
    assertArrayEquals(new double[] {0.25, 0.25, 0.25, 0.25}, table.column(0).shares(), 0.01);
    assertEquals(List.of("a", "b", "c"), table.column(1).labels());
    assertArrayEquals(
        new double[] {4 / 7.0, 2 / 7.0, 1 / 7.0},
        table("categorical:rows=40000,columns=1,labels=3,ratio=0.5").column(0).shares(),
        0.01);
  }

  @Test
  void manyLabelsStayInSortedOrder() {
    List<String> labels = table("categorical:columns=1,labels=120").column(0).labels();
    assertEquals(120, labels.size());
    assertEquals(labels.stream().sorted().toList(), labels);
  }

  @Test
  void mixedSpacesItsLabelColumnsEvenlyUnlessShuffled() {
    Function<String, List<Integer>> counts =
        spec -> table(spec).columns().stream().map(column -> column.labels().size()).toList();
    assertEquals(List.of(0, 3, 0, 4, 0, 3), counts.apply("mixed:columns=6"));
    List<Integer> shuffled = counts.apply("mixed:columns=30,shuffle=true");
    assertEquals(15, Collections.frequency(shuffled, 0));
    assertNotEquals(counts.apply("mixed:columns=30"), shuffled);
  }

  @Test
  void rankOneHasVanishingMinorsUntilNoiseIsAdded() {
    Table exact = table("rank-one:noise=0");
    assertEquals(List.of(200, 15), List.of(exact.rowCount(), exact.columnCount()));
    for (int row = 1; row < 200; row++) {
      assertEquals(
          exact.value(0, 0) * exact.value(row, 7), exact.value(row, 0) * exact.value(0, 7), 1e-15);
    }
    // E[x²] = 1/9 + noise² / 3.
    Table noisy = table("rank-one:rows=1000,columns=1000,noise=0.6");
    double square =
        noisy.columns().stream()
            .flatMapToDouble(column -> Arrays.stream(column.values()))
            .map(x -> x * x)
            .average()
            .orElseThrow();
    assertEquals(1 / 9.0 + 0.12, square, 0.012);
  }

  @Test
  void netlabDrawsItsSizeFromThePapersRanges() {
    List<Table> tables =
        IntStream.range(0, 200).mapToObj(seed -> draw("netlab", seed).table()).toList();
    assertTrue(
        tables.stream().allMatch(table -> table.rowCount() >= 200 && table.rowCount() <= 250));
    assertEquals(
        IntStream.rangeClosed(15, 25).boxed().toList(),
        tables.stream().map(Table::columnCount).distinct().sorted().toList());
  }

  @Test
  void netlabClassesAreEqualAndShareTheFactorCovariance() {
    Sample sample = draw("netlab:rows=150000,columns=6", 1);
    assertArrayEquals(
        new double[] {0.2, 0.2, 0.2, 0.2, 0.2}, sample.clusters().orElseThrow().shares(), 1e-12);
    assertCovariance(
        cluster(sample, 3),
        0.1,
        (i, j) -> (i == j ? 0.1 : 0) + (j >= 3 ? 3 : i >= 3 || i == j ? 1 : 0));
  }

  @Test
  void scaledNetlabTiesEachClassSpreadToItsMeansScale() {
    Sample sample = draw("netlab-scaled:rows=2000,columns=1000", 1);
    for (int label = 0; label < 5; label++) {
      List<Column> factors = cluster(sample, label).columns().subList(0, 500);
      double variance =
          factors.stream()
              .mapToDouble(column -> Math.pow(column.deviation(), 2))
              .average()
              .orElseThrow();
      double stretch = variance / (1.1 * 0.8 * (label + 1));
      assertTrue(stretch > 4.9 && stretch < 15.1, "b is " + stretch);
      double means =
          Math.sqrt(
              factors.stream()
                  .mapToDouble(column -> Math.pow(column.mean(), 2))
                  .average()
                  .orElseThrow());
      assertEquals(1, means / stretch, 0.12);
    }
  }

  @Test
  void clustersHaveAbassCentresAndUnitCovariance() {
    Table third = cluster(draw("clusters:rows=60000,set=2", 1), 2);
    assertEquals(20000, third.rowCount(), 500);
    assertArrayEquals(
        new double[] {2, 2, 2, 6},
        third.columns().stream().mapToDouble(Column::mean).toArray(),
        0.03);
    assertCovariance(third, 0.04, (i, j) -> i == j ? 1 : 0);
    assertEquals(4, cluster(draw("clusters:rows=60000", 1), 1).column(0).mean(), 0.03);
  }

  @Test
  void theOutlierIsOneMoreRowInNoCluster() {
    Table plain = table("clusters");
    Sample sample = draw("clusters:outlier=true", 1);
    List<double[]> sorted =
        plain.columns().stream()
            .map(column -> Arrays.stream(column.values()).sorted().toArray())
            .toList();
    assertEquals(plain, sample.table().rows(IntStream.range(0, 150).toArray()));
    assertArrayEquals(
        new double[] {
          sorted.get(0)[149], sorted.get(1)[0], sorted.get(2)[149] / 2, sorted.get(3)[149] / 2
        },
        sample.table().row(150));
    assertArrayEquals(new int[] {150}, sample.clusters().orElseThrow().missingRows());
  }

  @ParameterizedTest
  @CsvSource({"linear", "curved"})
  void leastSquaresRecoversTheTrueCoefficients(String relation) {
    Sample sample =
        draw(
            "linear:rows=40000,columns=3,categorical=0.34,rho=0.5,noise=2,relation=" + relation, 1);
    assertEquals(
        List.of("(Intercept)", "x1", "x2", "x3b", "x3c"),
        List.copyOf(sample.coefficients().keySet()));
    double[][] design =
        IntStream.range(0, 40000)
            .mapToObj(sample.table()::row)
            .map(row -> new double[] {row[0], row[1], row[2] == 1 ? 1 : 0, row[2] == 2 ? 1 : 0})
            .toArray(double[][]::new);
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.newSampleData(sample.table().column(sample.response().orElseThrow()).values(), design);
    assertArrayEquals(
        sample.coefficients().values().stream().mapToDouble(x -> x).toArray(),
        fit.estimateRegressionParameters(),
        0.08);
    assertEquals(2, fit.estimateRegressionStandardError(), 0.03);
  }

  @Test
  void curvedPredictorsAreUncorrelatedButDependent() {
    Table table = table("linear:rows=40000,columns=2,relation=curved");
    double[] squares = Arrays.stream(table.column(0).values()).map(x -> x * x).toArray();
    assertEquals(0, covariance(table, 0, 1), 0.04);
    assertEquals(
        0.9 * Math.sqrt(2), new Covariance().covariance(squares, table.column(1).values()), 0.08);
  }

  @Test
  void aBinaryResponseFollowsTheLogisticCurve() {
    Table table =
        table(
            "linear:rows=40000,columns=1,categorical=1,labels=2,response=binary,intercept=-1,coefficients=3");
    for (int label : new int[] {0, 1}) {
      Column own =
          table
              .column("y")
              .rows(
                  IntStream.range(0, 40000).filter(row -> table.value(row, 0) == label).toArray());
      assertEquals(
          1 / (1 + Math.exp(1 - 3 * label)), own.shares()[own.labels().indexOf("yes")], 0.012);
    }
  }

  @Test
  void coefficientsThatAreNotListedAreZero() {
    assertEquals(
        Map.of("(Intercept)", 0.5, "x1", 1.0, "x2", -2.0, "x3", 0.0),
        draw("linear:columns=3,coefficients=1+-2", 1).coefficients());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "normal:structure=equal,rho=-0.5|at least -1/14",
        "normal:structure=block,rho=0|between",
        "normal:rows=2000000000,columns=2000000000|smaller",
        "netlab:columns=2000000000|smaller",
        "netlab:columns=4,factors=5|factors",
        "categorical:labels=1|from 2",
        "mixed:labels=many|'many'",
        "linear:columns=1,relation=curved|two numeric",
        "linear:columns=1,coefficients=1+2|only 1",
        "linear:coefficients=big|'big'",
        "linear:coefficients=1e999|'1e999'"
      })
  void anImpossibleModelIsRefusedWithTheReason(String spec, String reason) {
    String message = assertThrows(OptionException.class, () -> table(spec)).getMessage();
    assertTrue(message.contains(reason), message);
  }
}
