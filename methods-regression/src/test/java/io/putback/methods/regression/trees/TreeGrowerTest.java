package io.putback.methods.regression.trees;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Sampling;
import io.putback.methods.regression.Fixtures;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TreeGrowerTest {
  private static final int WIDTH = 6;
  private static final int SMALLEST = 2;

  private final RandomGenerator random = new SplittableRandom(3);

  @Test
  void everyGainIsTheDropInAPlainSumOfSquares() {
    for (int trial = 0; trial < 200; trial++) {
      int rows = random.nextInt(8, 60);
      int classes = trial % 2 * random.nextInt(3, 30);
      float[] cells =
          FloatVectors.floats(
              random
                  .ints((long) rows * WIDTH, 0, trial % 3 == 0 ? 3 : SplitScale.BINS)
                  .asDoubleStream()
                  .toArray());
      double[] answers =
          DoubleStream.generate(() -> classes > 0 ? random.nextInt(classes) : random.nextGaussian())
              .limit(rows)
              .toArray();
      int[] order = Sampling.all(rows);
      Sampling.shuffle(order, rows, random);
      Impurity impurity =
          classes > 0
              ? new LabelImpurity(cells, WIDTH, order, classes)
              : new NumberImpurity(cells, WIDTH, order);
      impurity.load(answers);
      impurity.open(0, rows);
      impurity.open(1, rows - 1);
      int[] node = Arrays.copyOfRange(order, 1, rows - 1);
      CandidateSplits candidates = new CandidateSplits(WIDTH);
      candidates.count = WIDTH;
      for (int f = 0; f < WIDTH; f++) {
        candidates.features[f] = f;
        candidates.cuts[f] = cells[f];
      }
      impurity.score(candidates, SMALLEST);
      double[] scored = candidates.gains.clone();
      impurity.search(candidates, SMALLEST);
      for (int f = 0; f < WIDTH; f++) {
        int feature = f;
        DoubleUnaryOperator plain =
            cut -> plainGain(node, row -> cells[row * WIDTH + feature] <= cut, answers, classes);
        assertEquals(plain.applyAsDouble(cells[f]), scored[f], 1e-9);
        double best =
            Arrays.stream(node)
                .mapToDouble(row -> cells[row * WIDTH + feature])
                .map(plain)
                .max()
                .orElseThrow();
        assertEquals(best, candidates.gains[f], 1e-9);
        assertEquals(best, best < 0 ? -1 : plain.applyAsDouble(candidates.cuts[f]), 1e-9);
      }
    }
  }

  @Test
  void everyRowDescendsToTheLeafThatItGrewIn() {
    for (int trial = 0; trial < 40; trial++) {
      int rows = random.nextInt(1, 400);
      int[] levels = {0, 2, 9, 300};
      float[] matrix = new float[rows * levels.length];
      for (int at = 0; at < matrix.length; at++) {
        matrix[at] = random.nextInt(at % 4 == 0 ? 200 : levels[at % 4]);
      }
      TreeLimits shape =
          new TreeLimits(trial % 2 == 0, 2, 2 * SMALLEST, SMALLEST, Integer.MAX_VALUE, true);
      Tree tree =
          new TreeGrower(matrix, levels, 0, rows, shape)
              .grow(random.doubles(rows).toArray(), Sampling.all(rows), new double[4], random);
      int[] leaves = new int[rows];
      tree.descend(matrix, matrix.clone(), leaves);
      for (int leaf : leaves) {
        int[] members =
            IntStream.range(0, tree.size(leaf)).map(k -> tree.member(leaf, k)).sorted().toArray();
        assertArrayEquals(
            IntStream.range(0, rows).filter(row -> leaves[row] == leaf).toArray(), members);
        assertTrue(members.length >= Math.min(rows, SMALLEST));
      }
    }
  }

  @Test
  void cartGivesTheMeanAndSharesOfTheLeaf() {
    Column side = Column.numeric("x", 1, 2, 3, 11, 12, 13, 6.9, 7.1);
    Table numbers =
        Table.of(Column.numeric("y", 1, 2, 6, 20, 21, 25, Double.NaN, Double.NaN), side);
    // The only allowed cut leaves three rows a side; the holes' own x lie between the two.
    Table filled =
        Fixtures.fit("cart:leaf=3", numbers.rows(0, 1, 2, 3, 4, 5))
            .fill(numbers, Fixtures.CONTEXT)
            .table();
    assertEquals(3, filled.value(6, 0), 1e-5);
    assertEquals(22, filled.value(7, 0), 1e-5);
    Table labels =
        Table.of(Column.categorical("y", "a", "a", "b", "c", "c", "c", null, null), side);
    assertArrayEquals(
        new double[] {2 / 3.0, 1 / 3.0, 0},
        Fixtures.fill("cart:leaf=3", labels).probabilities(6, 0),
        1e-12);
  }

  private static double plainGain(int[] rows, IntPredicate left, double[] answers, int classes) {
    int[] one = Arrays.stream(rows).filter(left).toArray();
    int[] other = Arrays.stream(rows).filter(left.negate()).toArray();
    return Math.min(one.length, other.length) < SMALLEST
        ? -1
        : squares(rows, answers, classes)
            - squares(one, answers, classes)
            - squares(other, answers, classes);
  }

  private static double squares(int[] rows, double[] answers, int classes) {
    double sum = 0;
    for (int label = 0; label < Math.max(1, classes); label++) {
      double own = 0;
      for (int row : rows) {
        double value = classes == 0 ? answers[row] : answers[row] == label ? 1 : 0;
        sum += value * value;
        own += value;
      }
      sum -= own * own / rows.length;
    }
    return sum;
  }
}
