package io.putback.methods.lowrank;

import static io.putback.methods.lowrank.Examples.HOLE;
import static io.putback.methods.lowrank.Examples.context;
import static io.putback.methods.lowrank.Examples.error;
import static io.putback.methods.lowrank.Examples.fill;
import static io.putback.methods.lowrank.Examples.lowRank;
import static io.putback.methods.lowrank.Examples.punch;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.FittedImputer;
import io.putback.api.Journal;
import io.putback.api.Table;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GlobalFactorsTest {
  @ParameterizedTest
  @ValueSource(strings = {"ils", "nipals", "ils-gz", "imls", "n-ils", "n-imls", "ini"})
  void anExactRankOneTableIsRecovered(String method) {
    for (long seed = 0; seed < 4; seed++) {
      Table truth = Table.ofRows(lowRank(60, 14, 1, 0, seed));
      Table table = punch(truth, 0.1, seed);
      assertEquals(0, error(truth, table, fill(method + ":scale=none", table)), 1e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ils", "nipals", "ils-gz", "imls"})
  void opposedColumnsAreNotTakenForAlliedOnes(String method) {
    Table training =
        Table.of(Column.numeric("up", 1, 2, 3, 4, 5), Column.numeric("down", 50, 40, 30, 20, 10));
    Table later = Table.of(Column.numeric("up", 7), Column.numeric("down", HOLE));
    FittedImputer fitted = Catalogue.load().method(method).fit(training, context());
    assertEquals(-10, fitted.fill(later, context()).table().value(0, 1), 1e-6);
  }

  @ParameterizedTest
  @EnumSource(FactorSearch.class)
  void withoutHolesTheFactorsAreTheSingularPairs(FactorSearch search) {
    double[][] rows = lowRank(30, 8, 3, 0.3, 1);
    double[] values = SingularOps_DDRM.singularValues(new DMatrixRMaj(rows));
    List<Factor> factors =
        FactorModel.deflate(rows, 3, search, new StoppingRule(1e-10, 5000), context());
    assertArrayEquals(
        Arrays.copyOf(values, 3),
        factors.stream().mapToDouble(factor -> Vectors.normalise(factor.scores())).toArray(),
        1e-6);
  }

  @Test
  void majorisationNeverRaisesItsObjective() {
    for (long seed = 0; seed < 25; seed++) {
      Journal journal = new Journal();
      Table table = punch(Table.ofRows(lowRank(25, 7, 3, 1, seed)), 0.1 + 0.02 * seed, seed);
      fill("imls:tolerance=1e-9", table, context().withListener(journal));
      assertEquals(4, journal.traces().size());
      double[] all = journal.traces().values().stream().flatMapToDouble(Arrays::stream).toArray();
      // Each standardised known cell adds 1 on average, so the start is their count.
      assertEquals(25 * 7 - table.missingCount(), all[0], 1e-9);
      for (int step = 1; step < all.length; step++) {
        assertTrue(all[step] <= all[step - 1] * (1 + 1e-12), "seed " + seed + ", step " + step);
      }
    }
  }

  @Test
  void alternationAndMajorisationReachTheSameMinimum() {
    Table table = punch(Table.ofRows(lowRank(50, 12, 2, 0.3, 2)), 0.1, 2);
    Table alternated = fill("ils:factors=2,tolerance=1e-12", table);
    assertEquals(0, error(alternated, table, fill("imls:factors=2,tolerance=1e-14", table)), 1e-4);
    assertEquals(
        0, error(alternated, table, fill("ils-gz:factors=2,tolerance=1e-12", table)), 1e-12);
  }

  @Test
  void theGabrielZamirStartIsExactOnARankOneTable() {
    Residuals residuals = new Residuals(new double[][] {{HOLE, 3, 6}, {4, 6, 12}, {6, HOLE, 18}});
    assertArrayEquals(
        new double[] {2 / 7.0, 3 / 7.0, 6 / 7.0}, StartingLoadings.gabrielZamir(residuals), 1e-12);
  }

  @Test
  void alternationThatRunsAwayIsReportedAndReplaced() {
    // The best factor is nearly the second column alone, and fits the first cell by a huge hole.
    Table table =
        Table.ofRows(
            new double[] {1, HOLE},
            new double[] {0.01, 1},
            new double[] {0.5, 0.01},
            new double[] {-0.5, 0.01});
    Journal journal = new Journal();
    Table filled = fill("nipals:scale=none", table, context().withListener(journal));
    assertFalse(journal.converged());
    assertEquals(fill("imls:factors=1,scale=none", table), filled);
  }

  @Test
  void aRowThatKnowsAlmostNothingOfAFactorGetsNoWildFill() {
    Table training =
        Table.ofRows(new double[] {1, 1e-6}, new double[] {2, 2e-6}, new double[] {-1, -1e-6});
    FittedImputer fitted = Catalogue.load().method("nipals:scale=none").fit(training, context());
    // Plain least squares would give a million.
    assertEquals(
        0, fitted.fill(Table.ofRows(new double[] {HOLE, 1}), context()).table().value(0, 0), 0.001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ils", "imls", "n-ils", "n-imls", "softimpute"})
  void aFitThatIsCutShortSaysSoOnce(String method) {
    Journal journal = new Journal();
    fill(
        method + ":iterations=1,tolerance=1e-9",
        punch(Table.ofRows(lowRank(40, 8, 2, 0.5, 3)), 0.1, 3),
        context().withListener(journal));
    assertFalse(journal.converged());
    assertEquals(1, journal.warnings().size(), journal.warnings().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"imls:scale=standard", "ils:scale=range", "softimpute"})
  void scaledFillsFollowAChangeOfUnits(String spec) {
    Table table = punch(Table.ofRows(lowRank(40, 8, 2, 0.5, 4)), 0.1, 4);
    Column inches = table.column(0);
    Table metric =
        table.with(
            inches.withValues(Arrays.stream(inches.values()).map(x -> 100 + 2.54 * x).toArray()));
    assertArrayEquals(
        Arrays.stream(fill(spec, table).column(0).values()).map(x -> 100 + 2.54 * x).toArray(),
        fill(spec, metric).column(0).values(),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ils", "imls", "softimpute", "softimpute:rank=2"})
  void threadsDoNotChangeTheFillsOfATableOfSeveralBlocks(String spec) {
    Table table = punch(Table.ofRows(lowRank(2200, 6, 2, 0.5, 5)), 0.1, 5);
    assertEquals(fill(spec, table), fill(spec, table, context().withThreads(3)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nipals", "imls:factors=1", "ini", "softimpute"})
  void aLabelIsReadFromTheNumbers(String spec) {
    Table table =
        Table.of(
            Column.numeric("x", 1, 2, 1, 2, 9, 8, 9, 8, 1.5, 8.5),
            Column.categorical("side", "a", "a", "a", "a", "b", "b", "b", "b", null, null));
    Column side = fill(spec, table).column("side");
    assertEquals(List.of("a", "b"), List.of(side.label(8), side.label(9)));
  }
}
