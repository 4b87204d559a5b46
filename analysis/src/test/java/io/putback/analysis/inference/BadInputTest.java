package io.putback.analysis.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class BadInputTest {
  private static final Table TABLE =
      Table.of(
          Column.numeric("y", 1, 3, 2, 5, 4, 7, 9, 6),
          Column.numeric("body mass", 1, 2, 3, 4, 5, 6, 7, 8),
          Column.numeric("a", 2, 1, 4, 4, 1, 0, 3, 5),
          Column.numeric("sum", 3, 3, 7, 8, 6, 6, 10, 13),
          Column.numeric("same", 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1),
          Column.numeric("late", 0, 0, 0, 0, 1, 1, 1, 1),
          Column.categorical("g", "p", "q", "p", "q", "p", "q", "r", "r"));

  private static void fails(Class<? extends Exception> kind, String words, Executable call) {
    String message = assertThrows(kind, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static void fails(Class<? extends Exception> kind, String words, String formula) {
    fails(kind, words, () -> Regression.of(formula).completeCases(TABLE));
  }

  private static List<String> terms(String formula) {
    return Regression.of(formula).completeCases(TABLE).terms().stream()
        .map(Coefficient::term)
        .toList();
  }

  @Test
  void namesCanBeQuotedAndTermsRemoved() {
    for (String quoted : List.of("`body mass`", "'body mass'", "\"body mass\"")) {
      assertEquals(List.of("(Intercept)", "body mass", "a"), terms("y~" + quoted + "+a+a"));
    }
    assertEquals(List.of("body mass", "a"), terms("y ~ . - sum - same - late - g - 1"));
  }

  @Test
  void aBadFormulaNamesItsFault() {
    Map.of(
            "y",
            "no '~'",
            "y ~",
            "missing at the end",
            "~ a",
            "missing before '~ a'",
            "y ~ body mass",
            "backticks",
            "y ~ `a",
            "never closed",
            "y ~ poly(a, 2)",
            "poly() is not",
            "y ~ a + y",
            "both sides",
            "y ~ 0",
            "no term",
            "y ~ summ",
            "did you mean 'sum'",
            "y ~ a ~ g",
            "before '~ g'")
        .forEach((formula, words) -> fails(OptionException.class, words, formula));
  }

  @Test
  void collinearTermsAreNamed() {
    fails(
        DataException.class,
        "'sum' is collinear with 'body mass', 'a',",
        "y ~ `body mass` + late + a + sum");
    fails(DataException.class, "'same' is constant", "y ~ a + same");
    fails(
        DataException.class,
        "'sum' is collinear",
        () -> Regression.of("y ~ `body mass` + a + sum").fiml(TABLE, Context.seeded(0)));
  }

  @Test
  void completeAndPartialSeparationAreNamed() {
    fails(
        DataException.class,
        "Separation: 'body mass'",
        () -> Regression.of("late ~ `body mass`").withFamily(Family.BINOMIAL).completeCases(TABLE));
    fails(
        DataException.class,
        "Separation: 'gr' can",
        () -> Regression.of("late ~ g").withFamily(Family.BINOMIAL).completeCases(TABLE));
  }

  @Test
  void aResponseMustSuitItsFamily() {
    fails(DataException.class, "3 labels", "g ~ a");
    fails(
        DataException.class,
        "other than 0 and 1",
        () -> Regression.of("y ~ a").withFamily(Family.BINOMIAL).completeCases(TABLE));
    fails(
        OptionException.class,
        "linear regression",
        () -> Regression.of("late ~ a").withFamily(Family.BINOMIAL).fiml(TABLE, Context.seeded(0)));
  }

  @Test
  void tooLittleDataIsNamed() {
    Regression model = Regression.of("y ~ a");
    fails(DataException.class, "only one", () -> model.pool(List.of(TABLE), Context.seeded(0)));
    fails(
        DataException.class,
        "same table",
        () -> model.pool(List.of(TABLE, TABLE.rows(0, 1, 2)), Context.seeded(0)));
    fails(DataException.class, "only 2 rows", () -> model.completeCases(TABLE.rows(0, 1)));
    double hole = Double.NaN;
    Table apart =
        Table.of(Column.numeric("y", 1, 2, hole, hole), Column.numeric("a", hole, hole, 1, 2));
    fails(DataException.class, "No row knows both", () -> model.fiml(apart, Context.seeded(0)));
  }
}
