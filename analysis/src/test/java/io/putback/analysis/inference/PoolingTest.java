package io.putback.analysis.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PoolingTest {
  /** W = 4 and B = 1, so T = 16/3 and λ = 1/4. */
  private static List<Estimate> estimates(double df) {
    return DoubleStream.of(1, 2, 3).mapToObj(value -> new Estimate("q", value, 2, df)).toList();
  }

  @Test
  void eachRuleGivesItsOwnDegreesOfFreedom() {
    Air.check(Pooling.RUBIN.pool(estimates(9), 0.95), 1e-12, 2, Math.sqrt(16.0 / 3), 32);
    assertEquals(32.0 / 3, Pooling.LIPSITZ.pool(estimates(9), 0.95).df(), 1e-12);
    assertEquals(32 * 5.625 / 37.625, Pooling.BARNARD_RUBIN.pool(estimates(9), 0.95).df(), 1e-12);
    assertEquals(
        32, Pooling.BARNARD_RUBIN.pool(estimates(Double.POSITIVE_INFINITY), 0.95).df(), 1e-12);
  }

  @Test
  void equalEstimatesLoseNothing() {
    Coefficient same =
        Pooling.RUBIN.pool(Collections.nCopies(3, new Estimate("q", 0.1, 1, 9)), 0.9);
    assertEquals(0.1 + 1.6448536, same.upper(), 1e-7);
    assertEquals(0, same.fmi());
  }

  @Test
  void estimatesWithNoErrorOfTheirOwnStillGetAnInterval() {
    for (Pooling rule : Pooling.values()) {
      Coefficient term =
          rule.pool(List.of(new Estimate("q", 1, 0, 9), new Estimate("q", 2, 0, 9)), 0.95);
      assertTrue(term.lower() < 1 && Double.isFinite(term.lower()), term.toString());
      assertEquals(1, term.fmi());
    }
  }

  @Test
  void refusesWhatCannotBePooled() {
    assertThrows(DataException.class, () -> Pooling.RUBIN.pool(estimates(9).subList(0, 1), 0.95));
    assertThrows(
        DataException.class,
        () ->
            Pooling.RUBIN.pool(
                List.of(new Estimate("a", 1, 1, 9), new Estimate("b", 1, 1, 9)), 0.95));
    assertThrows(DataException.class, () -> new Estimate("a", Double.NaN, 1, 9));
    assertThrows(OptionException.class, () -> Pooling.RUBIN.pool(estimates(9), 95));
  }
}
