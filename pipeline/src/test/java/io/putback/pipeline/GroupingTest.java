package io.putback.pipeline;

import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GroupingTest {
  private static final Pipeline BY_SITE =
      Pipeline.of(Methods.MEAN).withGroups("site").withRounding(false);

  private static Column sites(String letters) {
    return Column.categorical(
        "site",
        letters
            .chars()
            .mapToObj(c -> c == '.' ? null : Character.toString(c))
            .toArray(String[]::new));
  }

  @Test
  void eachGroupIsFilledFromItsOwnRows() {
    Imputation result =
        Methods.run(
            BY_SITE,
            Column.numeric("x", 1, 10, 2, 20, 3, 30, 4, 40, NaN, NaN),
            sites("ababababab"));
    assertEquals(2.5, result.table().value(8, 0));
    assertEquals(25, result.table().value(9, 0));
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void aSmallGroupFallsBackToAllRowsAndIsNamed() {
    Imputation result =
        Methods.run(BY_SITE, Column.numeric("x", 1, 2, 3, 4, NaN, 90, NaN), sites("aaaaabb"));
    assertEquals(2.5, result.table().value(4, 0));
    assertEquals(20, result.table().value(6, 0));
    assertTrue(result.warnings().get(0).endsWith(": b."), result.warnings().toString());
  }

  @Test
  void aColumnThatAGroupLacksFallsBackAlone() {
    Table filled =
        Methods.run(
                BY_SITE,
                Column.numeric("x", 1, 2, 3, 4, 5, NaN, NaN, NaN, NaN, NaN),
                Column.numeric("y", 0, 0, 0, 0, 0, 6, 7, 8, 9, NaN),
                sites("aaaaabbbbb"))
            .table();
    assertEquals(3, filled.value(9, 0));
    assertEquals(7.5, filled.value(9, 1));
  }

  @Test
  void aRowWithNoGroupIsFilledFromAllRows() {
    Imputation result =
        Methods.run(BY_SITE, Column.numeric("x", 1, 2, 3, 4, 5, 45, NaN), sites("aaaaab."));
    assertEquals(10, result.table().value(6, 0));
    assertEquals("a", result.table().column(1).label(6));
    assertTrue(result.warnings().get(0).contains("no group"));
  }

  @Test
  void theBlendIsTheMeanOfTheGroupsBlends() {
    Method blending =
        (training, context) ->
            new FittedImputer() {
              @Override
              public Fills fill(Table table, Context filling) {
                return Methods.MEAN.fit(training, context).fill(table, filling);
              }

              @Override
              public Map<String, Double> blend(String column) {
                return Map.of(training.column(column).mean() < 10 ? "low" : "high", 1.0);
              }
            };
    Imputation result =
        Methods.run(
            Pipeline.of(blending).withGroups("site"),
            Column.numeric("x", 1, 10, 2, 20, 3, 30, 4, 40, NaN, NaN),
            sites("ababababab"));
    assertEquals(Map.of("low", 0.5, "high", 0.5), result.blend("x"));
  }

  @Test
  void anUnknownGroupColumnIsRefused() {
    assertThrows(OptionException.class, () -> Methods.run(BY_SITE, Column.numeric("x", 1, NaN)));
  }

  @Test
  void groupsOfOrdinalsAndDatesAreNamedAsTheUserKnowsThem() {
    Column x = Column.numeric("x", 1, 2, 3, 4, 5, NaN);
    Column ranks =
        Column.of(
            "site", ColumnType.ORDINAL, List.of("low", "high"), new double[] {0, 0, 0, 0, 0, 1});
    Column days =
        Column.of("site", ColumnType.DATE, List.of(), new double[] {0, 0, 0, 0, 0, 86_400});
    assertTrue(Methods.run(BY_SITE, x, ranks).warnings().get(0).endsWith(": high."));
    assertTrue(Methods.run(BY_SITE, x, days).warnings().get(0).endsWith(": 1970-01-02."));
  }

  @Test
  void theBlendIsThatOfTheGroupsByTheirRows() {
    Method blending =
        (training, fitting) ->
            new FittedImputer() {
              @Override
              public Fills fill(Table table, Context context) {
                return Methods.MEAN.fit(training, fitting).fill(table, context);
              }

              @Override
              public Map<String, Double> blend(String column) {
                return Map.of(training.rowCount() == 5 ? "small" : "large", 1.0);
              }
            };
    double[] x = new double[20];
    x[0] = NaN;
    Imputation result =
        Methods.run(
            Pipeline.of(blending).withGroups("site"),
            Column.numeric("x", x),
            sites("a".repeat(5) + "b".repeat(15)));
    assertEquals(Map.of("small", 0.25, "large", 0.75), result.blend("x"));
  }
}
