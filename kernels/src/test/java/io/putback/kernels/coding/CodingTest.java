package io.putback.kernels.coding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CodingTest {
  private static final double HOLE = Double.NaN;

  /** x has mean 5, deviation 2 and range 7; a, b and c have shares 1/8, 5/8 and 2/8. */
  private final Table table =
      Table.of(
          Column.numeric("x", 2, 4, 4, 4, 5, 5, 7, 9, HOLE),
          Column.of(
              "c",
              ColumnType.CATEGORICAL,
              List.of("a", "unused", "b", "c"),
              new double[] {0, 2, 2, 2, 2, 2, 3, 3, HOLE}));

  @Test
  void eachScaleCodesARowAsByHand() {
    double spread = Math.sqrt(34 / 64.0);
    assertArrayEquals(
        new double[] {-1.5, 0.875 / spread, -0.625 / spread, -0.25 / spread},
        Coding.oneHot(table, Scale.STANDARD).rows(table)[0],
        1e-12);
    assertArrayEquals(
        new double[] {-3 / 7.0, 0.875, -0.625, -0.25},
        Coding.oneHot(table, Scale.RANGE).rows(table)[0],
        1e-12);
    assertArrayEquals(new double[] {2, 1, 0, 0}, Coding.oneHot(table, Scale.NONE).rows(table)[0]);
  }

  @Test
  void aLabelColumnVariesAsMuchAsAStandardisedNumber() {
    double[][] rows = Coding.oneHot(table, Scale.STANDARD).rows(table);
    assertEquals(
        8,
        Arrays.stream(rows, 0, 8)
            .flatMapToDouble(row -> Arrays.stream(row, 1, 4))
            .map(x -> x * x)
            .sum(),
        1e-12);
    assertArrayEquals(new double[] {HOLE, HOLE, HOLE, HOLE}, rows[8]);
  }

  @Test
  void decodingUndoesEveryCoding() {
    Table blank = table.without(Cells.where(table, (row, column) -> true));
    for (Scale scale : Scale.values()) {
      for (Coding coding :
          List.of(
              Coding.oneHot(table, scale),
              Coding.fullRank(table, scale, 9),
              Coding.oneHot(table, scale, 2))) {
        Fills.Builder fills = Fills.of(blank);
        double[][] rows = coding.rows(table);
        IntStream.range(0, rows.length).forEach(row -> coding.decode(blank, row, rows[row], fills));
        Table decoded = fills.build().table();
        assertArrayEquals(table.column(0).values(), decoded.column(0).values(), 1e-12);
        assertEquals(table.column(1), decoded.column(1));
      }
    }
  }

  @Test
  void labelsWithoutASlotShareWhatIsLeftByTheirFrequency() {
    Coding coding = Coding.oneHot(table, Scale.NONE, 1);
    assertEquals(List.of(2, 1, 2), List.of(coding.width(), coding.start(1), coding.end(1)));
    assertArrayEquals(
        new double[] {0.2, 0, 0.4, 0.4}, coding.labelWeights(1, new double[] {0, 0.4}), 1e-12);
    assertArrayEquals(
        new double[] {0, 0, 1.5, 0}, coding.labelWeights(1, new double[] {0, 1.5}), 1e-12);
    assertArrayEquals(
        new double[] {0.5, 0, 0, 1}, coding.labelWeights(1, new double[] {0, -0.5}), 1e-12);
  }

  @Test
  void constantColumnsCodeToZeroOrToNothing() {
    Table constant =
        Table.of(Column.numeric("x", 0.1, 0.1, 0.1), Column.categorical("c", "a", "a", "a"));
    assertArrayEquals(new double[2], Coding.oneHot(constant, Scale.STANDARD).rows(constant)[0]);
    Coding coding = Coding.fullRank(constant, Scale.RANGE, 9);
    assertArrayEquals(new double[1], coding.rows(constant)[0]);
    assertArrayEquals(new double[] {1}, coding.labelWeights(1, new double[1]));
  }
}
