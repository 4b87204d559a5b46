package io.putback.api;

import static io.putback.api.Fixtures.HOLE;
import static io.putback.api.Fixtures.assertSays;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class FillsTest {
  private final Table table =
      Table.of(Column.numeric("x", HOLE, 1, 2, 3), Column.categorical("c", null, "a", "b", "c"));
  private final Fills.Builder builder = Fills.of(table);

  @Test
  void weightsAreCutAtZeroAndScaledAndTheLikeliestWins() {
    builder.setProbabilities(0, 1, new double[] {1, -5, 3});
    Fills fills = builder.build();
    assertEquals("c", fills.table().column(1).label(0));
    fills.probabilities(0, 1)[0] = 9;
    assertArrayEquals(new double[] {0.25, 0, 0.75}, fills.probabilities(0, 1));
    assertArrayEquals(new double[] {1, 0, 0}, fills.probabilities(1, 1));
  }

  @Test
  void aTieGoesToTheFirstLabel() {
    builder.setProbabilities(0, 1, new double[] {0, 2, 2});
    assertEquals(1, builder.build().table().value(0, 1));
  }

  @Test
  void uselessValuesLeaveHoles() {
    builder.set(0, 0, Double.POSITIVE_INFINITY);
    builder.setProbabilities(0, 1, new double[] {0, -1, 0});
    builder.setProbabilities(0, 1, new double[] {1, HOLE, 0});
    Fills fills = builder.build();
    assertEquals(table, fills.table());
    assertArrayEquals(new double[3], fills.probabilities(0, 1));
  }

  @Test
  void aPlainFillReplacesEarlierProbabilities() {
    builder.setProbabilities(0, 1, new double[] {1, 1, 1});
    builder.set(0, 1, 2);
    assertArrayEquals(new double[] {0, 0, 1}, builder.build().probabilities(0, 1));
  }

  @Test
  void aCopyCarriesProbabilitiesAndDoubt() {
    builder.set(0, 0, 7);
    builder.setDoubt(0, 0, 0.5);
    builder.setProbabilities(0, 1, new double[] {1, 3, 0});
    Fills from = builder.build();
    Fills.Builder to = Fills.of(table.rows(1, 0));
    to.copy(1, 0, from, 0, 0);
    to.copy(1, 1, from, 0, 1);
    Fills copied = to.build();
    assertArrayEquals(new double[] {7, 1}, copied.table().row(1));
    assertEquals(0.5, copied.doubt(1, 0));
    assertArrayEquals(new double[] {0.25, 0.75, 0}, copied.probabilities(1, 1));
  }

  @Test
  void misuseIsRefused() {
    assertSays(IllegalArgumentException.class, () -> builder.set(1, 0, 5), "Row 2", "'x'", "known");
    assertSays(
        IllegalArgumentException.class,
        () -> builder.setProbabilities(0, 1, new double[2]),
        "one weight");
    builder.build();
    assertSays(IllegalStateException.class, () -> builder.set(0, 0, 5), "built");
  }
}
