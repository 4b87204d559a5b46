package io.putback.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Configured;
import io.putback.api.Distance;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;

/** The promises of {@link Distance}. */
final class DistanceContract {
  private final Catalogue catalogue;
  private final String spec;
  private final Table table = Tables.ordinary(14, 1);
  private final double[] weights = {1, 0.5, 2, 1, 0.25};

  DistanceContract(Catalogue catalogue, String spec) {
    this.catalogue = catalogue;
    this.spec = spec;
  }

  private interface PairCheck {
    void run(Distance.Measure measure, double[] first, double[] second);
  }

  List<Check> checks() {
    return List.of(
        onPairs(
            "is finite and never negative",
            (measure, first, second) -> {
              double distance = measure.between(first, second, weights);
              assertTrue(distance >= 0 && Double.isFinite(distance), "it gave " + distance);
            }),
        onPairs(
            "is zero from a row to itself",
            (measure, first, second) ->
                assertEquals(0, measure.between(first, first.clone(), weights), 1e-7)),
        onPairs(
            "is symmetric",
            (measure, first, second) ->
                assertEquals(
                    measure.between(first, second, weights),
                    measure.between(second, first, weights),
                    1e-9)),
        onPairs(
            "is NaN for rows that share no known column",
            (measure, first, second) -> {
              Arrays.fill(first, 0, 2, Double.NaN);
              Arrays.fill(second, 2, second.length, Double.NaN);
              assertEquals(Double.NaN, measure.between(first, second, weights));
            }),
        onPairs(
            "ignores a column of weight zero",
            (measure, first, second) -> {
              double[] lighter = {0, 1, 1, 1, 1};
              double before = measure.between(first, second, lighter);
              first[0] += 1;
              assertEquals(before, measure.between(first, second, lighter), 1e-9);
            }),
        onPairs(
            "leaves its arguments unchanged",
            (measure, first, second) -> {
              double[][] given = {first.clone(), second.clone(), weights.clone()};
              measure.between(given[0], given[1], given[2]);
              assertArrayEquals(new double[][] {first, second, weights}, given);
            }));
  }

  private Check onPairs(String promise, PairCheck check) {
    return new Check(
        promise,
        () -> {
          Configured<Distance> distance = catalogue.configure(Distance.class, spec);
          Distance.Measure measure = distance.provider().measure(table, distance.settings());
          for (int first = 0; first < table.rowCount(); first++) {
            for (int second = 0; second < first; second++) {
              check.run(measure, table.row(first), table.row(second));
            }
          }
        });
  }
}
