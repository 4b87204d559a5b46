package io.putback.evaluation.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Column;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusteringErrorTest {
  private static double[][] in(int count, int... clusters) {
    double[][] memberships = new double[clusters.length][count];
    for (int row = 0; row < clusters.length; row++) {
      memberships[row][clusters[row]] = 1;
    }
    return memberships;
  }

  @Test
  void classesCountEquallyAndARowWithNoClassDoesNotCount() {
    Column classes = Column.categorical("class", "a", "a", "a", "a", "b", "b", null);
    assertEquals((1 / 4.0 + 0) / 2, ClusteringError.of(classes, in(2, 1, 1, 1, 0, 0, 0, 1)), 1e-12);
  }

  @Test
  void aClassWithNoClusterIsAllWrongAndASpareClusterServesNoClass() {
    Column classes = Column.categorical("class", "a", "a", "b", "b", "b");
    assertEquals(0.5, ClusteringError.of(classes, in(1, 0, 0, 0, 0, 0)), 1e-12);
    assertEquals((0 + 1 / 3.0) / 2, ClusteringError.of(classes, in(3, 2, 2, 0, 0, 1)), 1e-12);
  }

  @Test
  void theMatchingIsAsHeavyAsTheBestOfAllPermutations() {
    RandomGenerator random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int size = 1 + trial % 6;
      int[][] weights = new int[size][];
      Arrays.setAll(weights, row -> random.ints(size, 0, 12).toArray());
      int[] columns = HungarianMethod.heaviest(weights);
      assertEquals(size, Arrays.stream(columns).distinct().count());
      assertEquals(
          best(weights, 0, 0),
          IntStream.range(0, size).map(row -> weights[row][columns[row]]).sum());
    }
  }

  private static int best(int[][] weights, int row, int taken) {
    return IntStream.range(0, weights.length)
        .filter(column -> (taken >> column & 1) == 0)
        .map(column -> weights[row][column] + best(weights, row + 1, taken | 1 << column))
        .max()
        .orElse(0);
  }
}
