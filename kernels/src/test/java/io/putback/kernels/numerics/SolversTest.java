package io.putback.kernels.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolversTest {
  @Test
  void equalColumnsHaveOneEigenvalueWhateverTheirNumber() {
    for (int size = 1; size <= 90; size++) {
      double[][] matrix = new double[size][size];
      Arrays.stream(matrix).forEach(row -> Arrays.fill(row, 49));
      SymmetricEigen eigen = SymmetricEigen.of(matrix).orElseThrow();
      double[] expected = new double[size];
      expected[0] = 49.0 * size;
      assertArrayEquals(expected, eigen.values(), 1e-8);
      assertEquals(1 / Math.sqrt(size), Math.abs(eigen.vectors()[0][size - 1]), 1e-10);
    }
  }

  @Test
  void rotationsFindTheModesOfTheSecondDifference() {
    int size = 12;
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      int row = i;
      Arrays.setAll(matrix[i], j -> j == row ? 2 : Math.abs(j - row) == 1 ? -1 : 0);
    }
    SymmetricEigen eigen = SymmetricEigen.byRotations(matrix, 2);
    for (int t = 0; t < size; t++) {
      double angle = Math.PI * (size - t) / (size + 1);
      assertEquals(2 - 2 * Math.cos(angle), eigen.values()[t], 1e-13);
      double[] mode =
          IntStream.rangeClosed(1, size).mapToDouble(j -> Math.sin(j * angle)).toArray();
      Vectors.normalise(mode);
      assertEquals(1, Math.abs(Vectors.dot(mode, eigen.vectors()[t])), 1e-13);
    }
  }

  @Test
  void aMatrixThatOverflowedHasNoEigenvalues() {
    assertTrue(SymmetricEigen.of(new double[][] {{1, 0}, {0, Double.NaN}}).isEmpty());
  }

  @Test
  void choleskySolvesAndSaysWhenItHadToRaiseAPivot() {
    Cholesky sound = Cholesky.of(new double[][] {{4, 2}, {2, 5}});
    assertTrue(sound.definite());
    assertArrayEquals(new double[] {1, 2}, sound.solved(new double[] {8, 12}), 1e-15);
    assertEquals(Math.log(16), sound.logDeterminant(), 1e-15);
    assertFalse(Cholesky.of(new double[][] {{1, 1}, {1, 1}}).definite());
    Cholesky idle = Cholesky.of(new double[][] {{0, 0}, {0, 4}});
    assertFalse(idle.definite());
    assertArrayEquals(new double[] {0, 2}, idle.solved(new double[] {0, 8}));
  }

  @Test
  void columnsOfZerosStillGetAnOrthonormalBasis() {
    double[][] basis =
        Vectors.transpose(
            Householder.basis(new double[][] {{0, 3, 3}, {0, 4, 4}, {0, 0, 0}, {0, 0, 0}}));
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        assertEquals(a == b ? 1 : 0, Vectors.dot(basis[a], basis[b]), 1e-15);
      }
    }
    double[] scores = Vectors.times(basis, new double[] {3, 4, 0, 0});
    assertEquals(25, Vectors.dot(scores, scores), 1e-13);
  }

  @Test
  void quantilesFollowTheirClosedFormsFarIntoTheTails() {
    for (double shape : new double[] {0.01, 0.1, 1, 30}) {
      double expected = Math.pow(0.05, 1 / shape);
      assertEquals(expected, ScalarSearch.betaQuantile(shape, 1, 0.05), 1e-4 * expected);
    }
    assertEquals(Math.tan(0.475 * Math.PI), ScalarSearch.studentQuantile(1, 0.975), 1e-8);
    assertEquals(Double.NaN, ScalarSearch.betaQuantile(Double.NaN, 1, 0.05));
  }

  @Test
  void searchesEndWhereThereIsNoBracketOrNoValue() {
    assertEquals(Math.sqrt(2), ScalarSearch.root(x -> x * x - 2, 0, 9), 1e-15);
    assertEquals(1, ScalarSearch.root(x -> x - 5, 0, 1));
    assertEquals(0, ScalarSearch.root(x -> x + 5, 0, 1));
    assertEquals(1, ScalarSearch.minimum(x -> x - Math.log(x), -2, 2), 1e-5);
  }
}
