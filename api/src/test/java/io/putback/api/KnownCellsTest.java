package io.putback.api;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.internal.Fingerprint;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KnownCellsTest {
  private final Column column = Column.numeric("x", NaN, 3, -2, NaN, 7, 1, NaN);

  @Test
  void theRangeLeavesOutHoles() {
    assertEquals(List.of(-2.0, 7.0), List.of(column.min(), column.max()));
    Column empty = Column.numeric("x", NaN);
    assertEquals(Double.POSITIVE_INFINITY, empty.min());
    assertEquals(Double.NEGATIVE_INFINITY, empty.max());
  }

  @Test
  void knownCellsComeInPieces() {
    double[] piece = new double[3];
    assertEquals(5, column.knownValues(0, piece));
    assertArrayEquals(new double[] {3, -2, 7}, piece);
    assertEquals(7, column.knownValues(5, piece));
    assertEquals(1, piece[0]);
  }

  @Test
  void holesAreFoundAcrossWords() {
    double[] values = new double[130];
    int[] holes = {0, 63, 64, 129};
    Arrays.stream(holes).forEach(row -> values[row] = NaN);
    assertArrayEquals(holes, Cells.holes(Table.of(Column.numeric("x", values))).rows(0));
  }

  @Test
  void aFingerprintIsTheSameOnSeveralThreads() {
    double[] values = new Random(1).doubles(150_000).toArray();
    Table table = Table.of(Column.numeric("x", values), Column.numeric("y", values));
    assertEquals(Fingerprint.of(table), Fingerprint.of(table, Context.seeded(0).withThreads(3)));
  }

  @Test
  void aFingerprintIsTheSameForEveryNaN() {
    double other = Double.longBitsToDouble(0xfff8000000000123L);
    assertEquals(Fingerprint.of(new double[] {1, NaN}), Fingerprint.of(new double[] {1, other}));
  }
}
