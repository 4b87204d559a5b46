package io.putback.methods.lowrank;

import static io.putback.methods.lowrank.Examples.context;
import static io.putback.methods.lowrank.Examples.error;
import static io.putback.methods.lowrank.Examples.fill;
import static io.putback.methods.lowrank.Examples.lowRank;
import static io.putback.methods.lowrank.Examples.punch;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Journal;
import io.putback.api.Table;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoftImputeTest {
  /** The published algorithm as it stands: a full SVD in each step, and no momentum. */
  private static Table plainSoftImpute(Table table, double penalty, int power) {
    DMatrixRMaj cells = new DMatrixRMaj(Examples.rows(table));
    DMatrixRMaj fit = cells.createLike();
    DMatrixRMaj before;
    do {
      before = fit.copy();
      DMatrixRMaj filled = cells.createLike();
      Arrays.setAll(filled.data, i -> Double.isNaN(cells.data[i]) ? fit.data[i] : cells.data[i]);
      var svd = DecompositionFactory_DDRM.svd(true, true, true);
      assertTrue(svd.decompose(filled));
      DMatrixRMaj values = svd.getW(null);
      CommonOps_DDRM.apply(
          values, value -> value > penalty ? value * (1 - Math.pow(penalty / value, power)) : 0);
      CommonOps_DDRM.mult(
          CommonOps_DDRM.mult(svd.getU(null, false), values, null), svd.getV(null, true), fit);
    } while (!MatrixFeatures_DDRM.isIdentical(before, fit, 1e-9));
    return Table.ofRows(fit.get2DData());
  }

  @ParameterizedTest
  @CsvSource({
    "30, 9, 128, 1",
    "9, 30, 128, 1",
    "30, 14, 7, 1",
    "14, 30, 7, 1",
    "30, 14, 128, 2",
    "14, 30, 7, 2"
  })
  void tallWideAndSubspaceFormsAgreeWithThePlainAlgorithm(
      int rows, int columns, int rank, int power) {
    for (long seed = 0; seed < 6; seed++) {
      Table table = punch(Table.ofRows(lowRank(rows, columns, 3, 0.2, seed)), 0.2, seed);
      Table fast =
          fill(
              "softimpute:scale=none,penalty=2,tolerance=1e-9,rank=" + rank + ",power=" + power,
              table);
      assertEquals(0, error(plainSoftImpute(table, 2, power), table, fast), 1e-10);
    }
  }

  @ParameterizedTest
  @CsvSource({"120, 25, 128", "30, 200, 128", "80, 60, 10"})
  void anExactLowRankTableIsRecovered(int rows, int columns, int rank) {
    Table truth = Table.ofRows(lowRank(rows, columns, 3, 0, 1));
    Table table = punch(truth, 0.2, 1);
    assertEquals(0, error(truth, table, fill("softimpute:rank=" + rank, table)), 1e-4);
  }

  @Test
  void aFewStrongFactorsInAWideTableAreSparedTheShrinkage() {
    Table truth = Table.ofRows(lowRank(40, 300, 4, 1, 4));
    Table table = punch(truth, 0.2, 4);
    assertTrue(
        error(truth, table, fill("softimpute", table))
            < 0.95 * error(truth, table, fill("softimpute:power=1", table)));
  }

  @Test
  void pureNoiseGetsFillsNoWorseThanTheMean() {
    Table truth = Table.ofRows(lowRank(200, 15, 0, 1, 2));
    Table table = punch(truth, 0.2, 2);
    assertEquals(1, error(truth, table, fill("softimpute", table)), 0.05);
  }

  @Test
  void theReportedPenaltyRepeatsTheFills() {
    Table table = punch(Table.ofRows(lowRank(60, 10, 2, 0.5, 3)), 0.2, 3);
    Journal journal = new Journal();
    Table tuned = fill("softimpute", table, context().withListener(journal));
    assertEquals(List.of(), journal.warnings());
    assertEquals(
        tuned,
        fill(
            "softimpute:penalty="
                + journal.choices().get("penalty")
                + ",power="
                + journal.choices().get("power"),
            table));
  }

  @Test
  void productsAgreeWithTheLibrarysForAnyShape() {
    RandomGenerator random = new SplittableRandom(0);
    for (int rows : new int[] {1, 2, 3, 4, 5, 18, 1025, 2050}) {
      double[][] left = lowRank(rows, random.nextInt(1, 12), 0, 1, random.nextLong());
      double[][] right = lowRank(rows, random.nextInt(1, 12), 0, 1, random.nextLong());
      DMatrixRMaj matrix = new DMatrixRMaj(left);
      assertProduct(
          CommonOps_DDRM.multTransA(matrix, matrix, null), MatrixProducts.gram(left, context()));
      DMatrixRMaj cross = CommonOps_DDRM.multTransA(matrix, new DMatrixRMaj(right), null);
      assertProduct(cross, MatrixProducts.cross(left, right, context()));
      assertProduct(cross, MatrixProducts.times(Vectors.transpose(left), right, context()));
    }
  }

  private static void assertProduct(DMatrixRMaj expected, double[][] actual) {
    assertArrayEquals(expected.data, new DMatrixRMaj(actual).data, 1e-9);
  }

  @Test
  void equalColumnsAreFilledThoughTheLibrarysDecompositionGivesUpOnThem() {
    double[][] rows = new double[50][44];
    IntStream.range(0, 50).forEach(row -> Arrays.fill(rows[row], row + 1));
    rows[1][0] = Double.NaN;
    // The hole raises its column's mean by 0.48, which one factor cannot take back.
    assertEquals(2.48, Examples.fill("softimpute", Table.ofRows(rows)).value(1, 0), 0.1);
  }
}
