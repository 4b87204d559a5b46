package io.putback.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Method;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FoundOrdersTest {
  private static final int ROWS = 20_000;

  private static List<String> rules(double[] low, double[] high) {
    Method idle = (training, context) -> (table, run) -> Fills.of(table).build();
    return Pipeline.of(idle)
        .rules(
            Table.of(Column.numeric("low", low), Column.numeric("high", high)),
            Context.seeded(0).silent())
        .stream()
        .map(TableRule::text)
        .toList();
  }

  @Test
  void skewedColumnsThatSeldomCrossHaveNoOrder() {
    Random random = new Random(1);
    double[] counts = new double[ROWS];
    double[] sizes = new double[ROWS];
    for (int row = 0; row < ROWS; row++) {
      double shared = 0.7 * random.nextGaussian();
      counts[row] = Math.floor(Math.exp(shared + 0.7 * random.nextGaussian() + 0.5));
      sizes[row] = Math.rint(400 * Math.exp(shared + 0.7 * random.nextGaussian())) / 10;
    }
    assertEquals(List.of(), rules(counts, sizes));
  }

  @Test
  void aPartStaysBelowItsWholeDespiteZerosAndSlips() {
    Random random = new Random(2);
    double[] wholes = random.ints(ROWS, 0, 60).asDoubleStream().toArray();
    double[] parts = Arrays.stream(wholes).map(whole -> random.nextInt((int) whole + 1)).toArray();
    for (int row = 0; row < ROWS; row += 500) {
      parts[row] += 60;
    }
    assertTrue(rules(parts, wholes).contains("low <= high"));
  }
}
