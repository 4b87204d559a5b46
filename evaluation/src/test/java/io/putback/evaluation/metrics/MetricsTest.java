package io.putback.evaluation.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Ability;
import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.Metric;
import io.putback.api.OptionException;
import io.putback.api.Sample;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetricsTest {
  private static final Catalogue CATALOGUE = Catalogue.load();
  private static final Table TRUTH =
      Table.of(
          Column.numeric("a", 1, 3, 1, 3),
          Column.numeric("b", 0, 4, 0, 4),
          Column.categorical("c", "p", "q", "p", "q"));
  private static final Table GUESS =
      Table.of(
          Column.numeric("a", 2, 1, 1, 3),
          Column.numeric("b", 0, 4, 1, 1),
          Column.categorical("c", "p", "p", "p", "q"));
  private static final Cells DELETED =
      Cells.of(new int[] {0, 1}, new int[] {2, 3}, new int[] {0, 1, 2});

  private static Fills copy(Table holed, Table from) {
    Fills.Builder fills = Fills.of(holed);
    for (int column = 0; column < holed.columnCount(); column++) {
      for (int row : holed.column(column).missingRows()) {
        fills.set(row, column, from.value(row, column));
      }
    }
    return fills.build();
  }

  private static double score(String spec, Table truth, Cells deleted, Table guess) {
    return score(
        spec, truth, deleted, (training, fitting) -> (table, context) -> copy(table, guess));
  }

  private static double score(String spec, Table truth, Cells deleted, Method method) {
    Configured<Metric> metric = CATALOGUE.configure(Metric.class, spec);
    Context context = Context.seeded(0);
    return metric
        .provider()
        .score(new Trial(Sample.of(truth), deleted, method, context), metric.settings(), context);
  }

  @Test
  void scoresMatchAHandCalculation() {
    // The errors are 1, -2, 1 and -3, at true values of 1, 3, 0 and 4; the deviations are 1 and 2.
    Map<String, Double> expected =
        Map.of(
            "mse",
            15 / 4.0,
            "rmse",
            Math.sqrt(15 / 4.0),
            "mae",
            7 / 4.0,
            "ie",
            1500 / 26.0,
            "mard",
            (1 + 2 / 3.0 + 0.75) / 3,
            "mrd",
            ((1 + 2 / 3.0) / 2 + 0.75) / 2,
            "nrmse",
            Math.sqrt((5 + 10 / 4.0) / 4),
            "pfc",
            1 / 3.0,
            "mse:columns=b",
            5.0);
    expected.forEach(
        (spec, value) -> assertEquals(value, score(spec, TRUTH, DELETED, GUESS), 1e-12, spec));
  }

  @Test
  void distortionComparesMeansAndDeviations() {
    // Filled, a has mean 1.75 and variance 0.6875, and b has mean 1.5 and variance 2.25.
    double deviation = (1 - Math.sqrt(0.6875) + 0.25) / 2;
    assertEquals(0.25, score("distortion:of=mean", TRUTH, DELETED, GUESS), 1e-12);
    assertEquals(
        (0.125 + 0.25) / 2,
        score("distortion:of=mean,relative=true", TRUTH, DELETED, GUESS),
        1e-12);
    assertEquals(deviation, score("distortion:of=deviation", TRUTH, DELETED, GUESS), 1e-12);
    assertEquals((0.25 + deviation) / 2, score("distortion", TRUTH, DELETED, GUESS), 1e-12);
  }

  @Test
  void energyPunishesALostSpreadButNotASwap() {
    Table truth = Table.of(Column.numeric("x", -5, 5));
    Cells both = Cells.of(new int[] {0, 1});
    // In deviations, E|X - Y| = 1, E|X - X'| = 0 and E|Y - Y'| = 1.
    assertEquals(1, score("energy", truth, both, Table.of(Column.numeric("x", 0, 0))), 1e-12);
    assertEquals(0, score("energy", truth, both, Table.of(Column.numeric("x", 5, -5))), 1e-12);
    Table labels = Table.of(Column.categorical("x", "p", "r", "q"));
    assertEquals(0.5, score("energy", labels, both, labels.rows(0, 0, 0)), 1e-12);
  }

  @Test
  void energySeesALostCorrelation() {
    Table truth = Table.ofRows(new double[] {-1, -1}, new double[] {1, 1});
    Table crossed = Table.ofRows(new double[] {-1, 1}, new double[] {1, -1});
    assertEquals(
        4 - Math.sqrt(8),
        score("energy", truth, Cells.of(new int[0], new int[] {0, 1}), crossed),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ie", "mse", "mae", "mard", "rmse", "nrmse", "pfc", "mrd", "distortion", "energy"})
  void perfectFillsScoreZeroWhateverGoesInTheTablesOwnHoles(String spec) {
    Cells own = Cells.of(new int[] {3}, new int[] {0}, new int[] {3});
    Table guess =
        Table.of(
            Column.numeric("a", 1, 3, 1, 99), Column.numeric("b", 99, 4, 0, 4), TRUTH.column("c"));
    assertEquals(0, score(spec, TRUTH.without(own), DELETED, guess), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "pfc,No label",
    "ie,zero",
    "mard,zero",
    "mrd,zero",
    "nrmse,varies",
    "distortion,varies",
    "mse:draw=true,no draws"
  })
  void aMetricThatDoesNotApplySaysWhy(String spec, String reason) {
    Table zeros = Table.of(Column.numeric("x", 0, 0));
    String message =
        assertThrows(
                OptionException.class, () -> score(spec, zeros, Cells.of(new int[] {0}), zeros))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void aHoleLeftUnfilledIsNotScoredAsRight() {
    assertThrows(DataException.class, () -> score("mse", TRUTH, DELETED, TRUTH.without(DELETED)));
  }

  @Test
  void aDrawIsScoredOnRequest() {
    Method drawing =
        new Method() {
          @Override
          public Set<Ability> abilities() {
            return Set.of(Ability.DRAWS);
          }

          @Override
          public FittedImputer fit(Table training, Context fitting) {
            return new FittedImputer() {
              @Override
              public Fills fill(Table table, Context context) {
                return copy(table, TRUTH);
              }

              @Override
              public Fills draw(Table table, Context context) {
                return copy(table, GUESS);
              }
            };
          }
        };
    assertEquals(0, score("mse", TRUTH, DELETED, drawing));
    assertEquals(3.75, score("mse:draw=true", TRUTH, DELETED, drawing));
  }
}
