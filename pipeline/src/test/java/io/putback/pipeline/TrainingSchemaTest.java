package io.putback.pipeline;

import static io.putback.pipeline.Methods.always;
import static io.putback.pipeline.Methods.last;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrainingSchemaTest {
  private static Pipeline guessing(double value) {
    return Pipeline.of(always(value));
  }

  @Test
  void fillsHaveTheDecimalsOfTheirColumn() {
    assertEquals(3, last(guessing(2.6), Column.numeric("x", 1, 2, 5, NaN)));
    assertEquals(0.3, last(guessing(0.1 + 0.2), Column.numeric("x", 0.1, 2, 5, NaN)));
    assertEquals(2.35, last(guessing(2.3456), Column.numeric("x", 1.25, 2, 5.1, NaN)));
    assertEquals(2.3e-9, last(guessing(2.3456e-9), Column.numeric("x", 1.1e-9, 2e-9, 5e-9, NaN)));
    assertEquals(
        2.3456, last(guessing(2.3456).withRounding(false), Column.numeric("x", 1, 2, 5, NaN)));
  }

  @Test
  void aSmallNegativeGuessRoundsToPlainZero() {
    assertEquals(0.0, last(guessing(-0.2), Column.numeric("x", -1, 2, 5, NaN)));
  }

  @Test
  void datesRoundToTheDayOrMinuteOfTheirColumn() {
    assertEquals(
        172_800,
        last(
            guessing(150_000),
            Column.of("d", ColumnType.DATE, List.of(), new double[] {0, 86_400, 432_000, NaN})));
    assertEquals(
        -120,
        last(
            guessing(-100),
            Column.of("d", ColumnType.DATE, List.of(), new double[] {0, 60, 432_000, NaN})));
  }

  @Test
  void aTwoValuedColumnGetsOneOfItsValuesUnlessUnrounded() {
    Column doses = Column.numeric("x", 10, 50, 10, NaN);
    assertEquals(50, last(guessing(31), doses));
    assertEquals(10, last(guessing(29), doses));
    assertEquals(29, last(guessing(29).withRounding(false), doses));
  }

  @Test
  void aColumnThatIsNeverNegativeStaysSoUnlessItsBoundsAreLifted() {
    Column counts = Column.numeric("x", 0, 2, 5, NaN);
    assertEquals(0, last(guessing(-3), counts));
    assertEquals(
        -3, last(guessing(-3).withBounds("x", NEGATIVE_INFINITY, POSITIVE_INFINITY), counts));
  }

  @Test
  void aColumnThatIsAlwaysPositiveGetsNoZero() {
    Column sizes = Column.numeric("x", 0.8, 2.5, 9, NaN);
    assertEquals(0.8, last(guessing(0), sizes));
    assertEquals(0.4, last(guessing(-100), sizes));
    assertEquals(0.1, last(guessing(0.01), sizes));
    assertEquals(0.3, last(guessing(0.3), sizes));
    assertEquals(1, last(guessing(-100), Column.numeric("x", 1, 2, 7, NaN)));
    assertEquals(-3, last(guessing(-3).withBounds("x", -5, 10), sizes));
  }

  @Test
  void roundingNeverCrossesABound() {
    Column whole = Column.numeric("x", 0, 2, 9, NaN);
    assertEquals(4, last(guessing(7).withBounds("x", 0, 4.6), whole));
    assertEquals(2, last(guessing(0).withBounds("x", 1.2, 8), whole));
    assertEquals(1.4, last(guessing(7).withBounds("x", 1.2, 1.4), whole));
  }

  @Test
  void boundsLeaveKnownCellsAlone() {
    assertArrayEquals(
        new double[] {0, 2, 9, 3},
        Methods.run(guessing(7).withBounds("x", 1, 3), Column.numeric("x", 0, 2, 9, NaN))
            .table()
            .column(0)
            .values());
  }

  @Test
  void wrongBoundsAreRefused() {
    assertThrows(OptionException.class, () -> guessing(0).withBounds("x", 2, 1));
    assertThrows(
        OptionException.class,
        () -> last(guessing(0).withBounds("y", 1, 2), Column.numeric("x", 1, 2)));
    assertThrows(
        OptionException.class,
        () -> last(guessing(0).withBounds("x", 1, 2), Column.categorical("x", "a", null)));
  }

  @Test
  void anOrdinalIsFilledByRankNotByVote() {
    Column size =
        Column.of(
            "size",
            ColumnType.ORDINAL,
            List.of("low", "mid", "high"),
            new double[] {0, 0, 2, 2, 2, NaN});
    assertEquals("mid", Methods.run(Pipeline.of(Methods.MEAN), size).table().column(0).label(5));
  }

  @Test
  void ignoredAndEmptyColumnsKeepTheirHolesWithAWarning() {
    Column names = Column.of("name", ColumnType.IGNORED, List.of(), new double[] {0, NaN, 0, 0});
    Column empty = Column.numeric("empty", NaN, NaN, NaN, NaN);
    Imputation result =
        Methods.run(Pipeline.of(Methods.MEAN), names, empty, Column.numeric("x", 1, 2, 6, NaN));
    assertEquals(Table.of(names, empty, Column.numeric("x", 1, 2, 6, 3)), result.table());
    assertEquals(1, result.filled().count());
    assertEquals(3, result.warnings().size());
    assertTrue(result.warnings().get(2).contains("no known cell to go on"));
    assertTrue(
        result.warnings().get(0).contains("'empty'")
            && result.warnings().get(1).contains("'name'"));
  }

  @Test
  void aModelFillsColumnsInAnotherOrderWithLabelsThatTheTableLacks() {
    Table training = Table.of(Column.numeric("x", 1, 2, 6), Column.categorical("c", "b", "b", "a"));
    Model model = Pipeline.of(Methods.MEAN).train(training, Context.seeded(0).silent());
    Table filled =
        model
            .impute(Table.of(Column.categorical("c", "z", null), Column.numeric("x", NaN, 0.125)))
            .table();
    assertEquals(List.of("z", "b"), List.of(filled.column(0).label(0), filled.column(0).label(1)));
    assertArrayEquals(new double[] {3, 0.125}, filled.column(1).values());
    assertThrows(DataException.class, () -> model.impute(Table.of(Column.numeric("x", NaN))));
  }

  @Test
  void drawsOfACompleteTableNeedNoFit() {
    Method unfit =
        (training, context) -> {
          throw new AssertionError("fitted");
        };
    Table table = Table.of(Column.numeric("x", 1, 2, 3));
    assertEquals(
        table, Pipeline.of(unfit).train(table, Context.seeded(0)).draw(table, 2).get(1).table());
  }

  @Test
  void aHoleThatTheMethodLeavesInAColumnOfTwoValuesStaysAHole() {
    Column flags = Column.numeric("x", 0, 0, 1, Double.NaN);
    assertEquals(Double.NaN, Methods.last(Pipeline.of(Methods.always(Double.NaN)), flags));
  }
}
