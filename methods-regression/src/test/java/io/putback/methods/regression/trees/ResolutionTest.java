package io.putback.methods.regression.trees;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResolutionTest {
  @Test
  void aStepIsFoundBesideOneHugeValueInALongTable() {
    double[] x = IntStream.range(0, 140_000).mapToDouble(row -> row % 100).toArray();
    double[] y = Arrays.stream(x).map(value -> value < 50 ? 1 : 2).toArray();
    y[99] = 1e13;
    y[10] = Double.NaN;
    y[60] = Double.NaN;
    Table table = Table.of(Column.numeric("x", x), Column.numeric("y", y));
    Context context = Context.seeded(0);
    Table filled = Catalogue.load().method("cart").fit(table, context).fill(table, context).table();
    assertEquals(1, filled.value(10, 1), 0.01);
    assertEquals(2, filled.value(60, 1), 0.01);
  }
}
