package io.putback.analysis.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.Method;
import io.putback.api.Metric;
import io.putback.api.OptionException;
import io.putback.api.Sample;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InferenceMetricsTest {
  /**
   * Without its last row, the intercept is 0.5 and the slope 0.8, with a standard error of √0.18.
   */
  private static final Table TABLE =
      Table.of(Column.numeric("x", 1, 2, 3, 4, 5), Column.numeric("y", 1, 3, 2, 4, 10));

  private static double score(String spec, Map<String, Double> truth) {
    Configured<Metric> metric = Catalogue.load().configure(Metric.class, spec);
    Method unused =
        (table, context) -> {
          throw new AssertionError("The method was fitted.");
        };
    Trial trial =
        new Trial(
            Sample.of(TABLE).withResponse("y", truth),
            Cells.of(new int[] {4}, new int[0]),
            unused,
            Context.seeded(0));
    return metric.provider().score(trial, metric.settings(), Context.seeded(0));
  }

  @Test
  void theFiguresMatchAHandCalculation() {
    Map<String, Double> truth = Map.of("(Intercept)", 0.5, "x", 2.8);
    assertEquals(2, score("coefficient-error:from=complete-cases", truth), 1e-12);
    assertEquals(
        2 * 4.302653 * Math.sqrt(0.18),
        score("interval-width:from=complete-cases,terms=x", truth),
        1e-6);
    assertEquals(0.5, score("coverage:from=complete-cases", truth));
    assertEquals(0.8 / 2.8 - 1, score("bias:from=complete-cases,terms=x", truth), 1e-12);
    assertEquals(4 / 0.5 - 1, score("bias:from=complete-cases,formula=(y ~ 1)", truth), 1e-12);
  }

  @Test
  void withoutTrueCoefficientsTheWholeTableStandsInButGivesNoCoverage() {
    assertEquals(
        1.1 * 1.1, score("coefficient-error:from=complete-cases,terms=x", Map.of()), 1e-12);
    assertThrows(OptionException.class, () -> score("coverage", Map.of()));
  }
}
