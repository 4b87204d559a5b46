package io.putback.api;

import static io.putback.api.CellState.ABOVE;
import static io.putback.api.CellState.BELOW;
import static io.putback.api.CellState.HOLE;
import static io.putback.api.CellState.KNOWN;
import static io.putback.api.CellState.SKIPPED;
import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CellStateTest {
  private final Column plain = Column.numeric("x", 1, NaN, NaN, NaN, NaN);
  private final Column marked =
      plain.withStates(
          new CellState[] {SKIPPED, HOLE, SKIPPED, BELOW, ABOVE}, new double[] {0, 0, 0, 0.5, 9});

  private static List<CellState> states(Column column) {
    return IntStream.range(0, column.size()).mapToObj(column::state).toList();
  }

  @Test
  void statesFollowTheirRows() {
    assertEquals(List.of(KNOWN, HOLE, SKIPPED, BELOW, ABOVE), states(marked));
    assertEquals(List.of(ABOVE, SKIPPED, ABOVE), states(marked.rows(4, 2, 4)));
    assertEquals(9, marked.rows(4).limit(0));
    assertEquals(NaN, marked.limit(2));
    assertNotEquals(plain, marked);
  }

  @Test
  void aCellLosesItsStateWhenItGetsAValue() {
    Column filled = marked.withValues(new double[] {NaN, 2, NaN, 0.3, NaN});
    assertEquals(List.of(HOLE, KNOWN, SKIPPED, KNOWN, ABOVE), states(filled));
    assertEquals(HOLE, filled.withValues(plain.values()).state(3));
  }

  @Test
  void aPeriodLastsAndSuitsOnlyNumbers() {
    assertEquals(360, plain.withPeriod(360).rows(0).withValues(new double[] {5}).period());
    assertThrows(DataException.class, () -> Column.categorical("c", "a").withPeriod(360));
  }
}
