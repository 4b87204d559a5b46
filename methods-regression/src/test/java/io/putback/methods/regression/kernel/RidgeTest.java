package io.putback.methods.regression.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.kernels.numerics.FloatVectors;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class RidgeTest {
  private final RandomGenerator random = new SplittableRandom(5);

  @Test
  void theKernelIsTheExponentialOfMinusTheDistance() {
    for (int dimensions = 0; dimensions < 8; dimensions++) {
      Points points = points(50, dimensions);
      float[][] triangle = points.triangle();
      for (int i = 0; i < 50; i++) {
        for (int k = 0; k <= i; k++) {
          assertEquals(plainKernel(points, i, k), triangle[i][k], 1e-5);
        }
      }
    }
  }

  @Test
  void maternsKernelFollowsItsFormula() {
    float[] out = {0, 0.25f, 1, 9, 1e12f};
    Covariance.MATERN.apply(out, out.length);
    assertEquals(1, out[0]);
    assertEquals(1.5 * Math.exp(-0.5), out[1], 1e-5);
    assertEquals(2 * Math.exp(-1), out[2], 1e-5);
    assertEquals(4 * Math.exp(-3), out[3], 1e-5);
    assertEquals(0, out[4]);
  }

  @Test
  void theKernelOfAFarPointIsZero() {
    float[] out = new float[1];
    new Points(new float[][] {{1e6f}}, 1, Optional.empty()).kernel(new float[] {-1e6f}, 1, out);
    assertEquals(0, out[0]);
  }

  @Test
  void weightsAgreeWithAGeneralSolver() {
    for (int size : new int[] {1, 2, 31, 32, 33, 101}) {
      Points points = points(size, 4);
      float[] output = gaussians(size, 1);
      float[] weights = ExactRidge.fit(points, new float[][] {output}, 0.05f).weights()[0];
      assertArrayEquals(plainWeights(points, output, 0.05), FloatVectors.doubles(weights), 1e-3);
    }
  }

  @Test
  void theShortcutEqualsLeavingEachPointOut() {
    Points points = points(39, 3);
    float[][] outputs = {gaussians(39, 1)};
    double plain = 0;
    for (int i = 0; i < 39; i++) {
      int out = i;
      int[] rest = IntStream.range(0, 39).filter(k -> k != out).toArray();
      double[] weights = plainWeights(points.select(rest), Points.select(outputs, rest)[0], 0.1);
      plain +=
          Math.pow(
              outputs[0][i]
                  - IntStream.range(0, 38)
                      .mapToDouble(k -> weights[k] * plainKernel(points, out, rest[k]))
                      .sum(),
              2);
    }
    assertEquals(plain, ExactRidge.leaveOneOut(points.triangle(), outputs, 0.1f), 1e-3 * plain);
  }

  @Test
  void noiseGetsALargePenaltyAndAnExactFunctionASmallOne() {
    Points points = points(150, 2);
    assertTrue(ExactRidge.choosePenalty(points, new float[][] {gaussians(150, 1)}) > 1);
    assertTrue(ExactRidge.choosePenalty(points, new float[][] {points.axis(0)}) < 0.01);
  }

  @Test
  void everyPointFallsInItsOwnCell() {
    Points points = points(203, 5);
    Partition partition = new Partition(points, 4);
    for (int cell = 0; cell < 16; cell++) {
      int[] members = partition.members(4, cell);
      assertTrue(members.length == 12 || members.length == 13);
      for (int member : members) {
        assertEquals(cell, partition.cell(4, points.point(member)));
      }
    }
  }

  private static double[] plainWeights(Points points, float[] output, double penalty) {
    int size = points.size();
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int at = 0; at < size * size; at++) {
      matrix.data[at] =
          plainKernel(points, at / size, at % size) + (at / size == at % size ? penalty : 0);
    }
    DMatrixRMaj weights = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(matrix, new DMatrixRMaj(FloatVectors.doubles(output)), weights);
    return weights.data;
  }

  private static double plainKernel(Points points, int one, int other) {
    return Math.exp(
        -Math.sqrt(
            IntStream.range(0, points.dimensions())
                .mapToDouble(d -> Math.pow(points.axis(d)[one] - points.axis(d)[other], 2))
                .sum()));
  }

  private Points points(int size, int dimensions) {
    return new Points(
        Stream.generate(() -> gaussians(size, 0.5)).limit(dimensions).toArray(float[][]::new),
        size,
        Optional.of(Covariance.LAPLACE));
  }

  private float[] gaussians(int count, double deviation) {
    return FloatVectors.floats(
        DoubleStream.generate(() -> deviation * random.nextGaussian()).limit(count).toArray());
  }
}
