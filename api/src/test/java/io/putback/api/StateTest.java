package io.putback.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class StateTest {
  enum Form {
    FLAT,
    STEEP
  }

  sealed interface Shape {}

  record Line(double slope, Form form) implements Shape {}

  record Steps(float[][] heights) implements Shape {}

  record Everything(
      int count,
      long seed,
      boolean[] flags,
      List<Shape> shapes,
      Map<String, Integer> places,
      Optional<String> note,
      Table table,
      double[] first,
      double[] second) {}

  private static final double[] SHARED = {-0.0, Double.NaN, Double.MIN_VALUE};
  private static final Table TABLE =
      Table.of(
          Column.numeric("x", 1, Double.NaN).withPeriod(360),
          Column.categorical("é\ud800", null, "b"));
  private static final State STATE =
      State.of(
          "all",
          new Everything(
              -3,
              Long.MIN_VALUE,
              new boolean[] {true, false},
              List.of(new Steps(new float[][] {{1.5f}, {}}), new Line(0.1, Form.STEEP)),
              Map.of("b", 2, "a", 1),
              Optional.empty(),
              TABLE,
              SHARED,
              SHARED));

  @Test
  void everyKindOfValueComesBackBitForBit() {
    Everything read = State.fromBytes(STATE.toBytes()).get("all", Everything.class);
    assertEquals(-3, read.count());
    assertEquals(Long.MIN_VALUE, read.seed());
    assertArrayEquals(new boolean[] {true, false}, read.flags());
    assertArrayEquals(new float[][] {{1.5f}, {}}, ((Steps) read.shapes().get(0)).heights());
    assertEquals(new Line(0.1, Form.STEEP), read.shapes().get(1));
    assertEquals(
        List.of(Map.entry("a", 1), Map.entry("b", 2)), List.copyOf(read.places().entrySet()));
    assertEquals(Optional.empty(), read.note());
    assertEquals(TABLE, read.table());
    assertArrayEquals(SHARED, read.first());
    assertSame(read.first(), read.second());
  }

  @Test
  void theBytesAreThoseThatTheFormatDescribes() {
    byte[] expected = {
      11, 1, 0, 0, 0, 5, 1, 0, 0, 0, 'a', 0, 10, 2, 0, 0, 0, 12, 0, 0, 0, 0, 8, 1, 0, 0, 0, 2, 1, 0,
      0
    };
    assertArrayEquals(expected, State.of("a", List.of("a", new int[] {258})).toBytes());
  }

  @Test
  void aStateHoldsAsManyRowsAsItsLargestPart() {
    State part = State.of("donors", TABLE);
    State whole = State.of("one", part.withRows(2)).with("more", List.of(part.withRows(7), part));
    assertEquals(7, State.fromBytes(whole.toBytes()).rows());
    assertEquals(0, part.rows());
  }

  @Test
  void changedBytesGiveAValueOrADataException() {
    byte[] sound = STATE.toBytes();
    int refused = 0;
    for (int at = 0; at < sound.length; at++) {
      byte[] cut = Arrays.copyOf(sound, at);
      assertThrows(DataException.class, () -> State.fromBytes(cut));
      for (int change : new int[] {1, 2, 3, 7, 0x7f, 0x80}) {
        byte[] changed = sound.clone();
        changed[at] ^= (byte) change;
        try {
          State.fromBytes(changed).get("all", Everything.class);
        } catch (DataException expected) {
          refused++;
        }
      }
    }
    assertTrue(refused > 3 * sound.length, "refused " + refused);
  }

  @Test
  void repeatsCannotBlowUpAFewBytes() {
    List<?> doubled = List.of(1);
    for (int level = 0; level < 50; level++) {
      doubled = List.of(doubled, doubled);
    }
    byte[] bytes = State.of("bomb", doubled).toBytes();
    assertTrue(
        assertThrows(DataException.class, () -> State.fromBytes(bytes))
            .getMessage()
            .contains("repeated"));
  }
}
