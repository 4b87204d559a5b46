package io.putback.methods.lowrank;

import static io.putback.methods.lowrank.Examples.HOLE;
import static io.putback.methods.lowrank.Examples.context;
import static io.putback.methods.lowrank.Examples.error;
import static io.putback.methods.lowrank.Examples.fill;
import static io.putback.methods.lowrank.Examples.punch;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Journal;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalFactorsTest {
  @ParameterizedTest
  @ValueSource(strings = {"n-ils", "n-imls", "ini"})
  void aTrainingRowIsNotItsOwnNeighbour(String method) {
    // The one true neighbour is (2, 4, 6), of which the row is 1.1 times.
    Table table =
        Table.ofRows(
            new double[] {2.2, 4.4, HOLE},
            new double[] {2, 4, 6},
            new double[] {-30, 50, 1},
            new double[] {40, 9, -20});
    assertEquals(6.6, fill(method + ":k=1,scale=none", table).value(0, 2), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"n-ils", "n-imls", "ini"})
  void clustersOnDifferentLinesAreEachRecovered(String method) {
    RandomGenerator random = new SplittableRandom(1);
    double[][] centres = Examples.lowRank(6, 16, 0, 10, 1);
    Table truth =
        Table.ofRows(
            IntStream.range(0, 150)
                .mapToObj(
                    row -> {
                      double size = random.nextDouble(0.9, 1.1);
                      return Arrays.stream(centres[row % 6]).map(x -> x * size).toArray();
                    })
                .toArray(double[][]::new));
    Table table = punch(truth, 0.05, 1);
    assertEquals(0, error(truth, table, fill(method + ":scale=none", table)), 1e-6);
    assertTrue(error(truth, table, fill("imls:scale=none", table)) > 0.05);
  }

  @Test
  void aColumnThatNoNeighbourKnowsGetsItsMeanOrTheFirstFill() {
    Table table =
        Table.ofRows(
            new double[] {1, 2, HOLE},
            new double[] {1.1, 2.2, HOLE},
            new double[] {10, 20, 30},
            new double[] {20, 40, 60});
    Journal journal = new Journal();
    assertEquals(
        45, fill("n-imls:k=1,scale=none", table, context().withListener(journal)).value(0, 2));
    assertEquals(1, journal.warnings().size());
    assertEquals(3, fill("ini:k=1,scale=none", table).value(0, 2), 1e-3);
  }
}
