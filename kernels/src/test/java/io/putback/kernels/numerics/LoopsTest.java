package io.putback.kernels.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.kernels.coding.Chances;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoopsTest {
  private final RandomGenerator random = new SplittableRandom(1);

  @Test
  void orderingAgreesWithAStableSort() {
    for (int size : new int[] {0, 1, 50, 511, 512, 5000}) {
      float[] values = new float[size];
      for (int i = 0; i < size; i++) {
        values[i] = (float) (random.nextInt(-20, 20) * Math.pow(7, random.nextInt(-9, 9)));
      }
      int[] plain =
          IntStream.range(0, size)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> values[i]))
              .mapToInt(i -> i)
              .toArray();
      assertArrayEquals(plain, Ordering.ascending(values));
    }
  }

  @Test
  void weightedRowsAndInnerProductsAgreeWithPlainSums() {
    for (int count = 0; count < 12; count++) {
      float[] weights = gaussians(count);
      float[][] rows = Stream.generate(() -> gaussians(37)).limit(count).toArray(float[][]::new);
      float[] sum = new float[37];
      FloatVectors.addRows(sum, 2, 35, weights, rows, 0, count);
      for (int i = 0; i < sum.length; i++) {
        float[] column = new float[count];
        double plain = 0;
        for (int k = 0; k < count; k++) {
          column[k] = rows[k][i];
          plain += (double) weights[k] * rows[k][i];
        }
        assertEquals(i >= 2 && i < 35 ? plain : 0, sum[i], 1e-5);
        assertEquals(plain, FloatVectors.dot(weights, column, 0, count), 1e-5);
      }
    }
  }

  @Test
  void labelsArePickedByTheirChances() {
    double[] chances = {0, 0.2, 0, 0.8, 0};
    double[] shares = new double[5];
    for (int i = 0; i < 10_000; i++) {
      shares[Chances.pick(chances, random)] += 1e-4;
    }
    assertArrayEquals(chances, shares, 0.015);
    assertEquals(0, shares[0] + shares[2] + shares[4]);
  }

  private float[] gaussians(int count) {
    return FloatVectors.floats(DoubleStream.generate(random::nextGaussian).limit(count).toArray());
  }
}
