package io.putback.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Metric;
import io.putback.api.OptionException;
import io.putback.api.Sample;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The promises of {@link Metric}. A metric may decline a trial, with NaN or a sentence, but not
 * every trial.
 */
record MetricContract(Catalogue catalogue, String spec) {
  List<Check> checks() {
    return List.of(
        new Check(
            "gives a finite score and loss",
            () -> {
              double[] scores =
                  Arrays.stream(scores(1)).filter(score -> !Double.isNaN(score)).toArray();
              assertTrue(
                  scores.length > 0,
                  "it scored no trial, with a numeric response or a label as the response");
              Metric metric = catalogue.configure(Metric.class, spec).provider();
              for (double score : scores) {
                assertTrue(
                    Double.isFinite(score) && Double.isFinite(metric.loss(score)),
                    "it gave " + score + ", a loss of " + metric.loss(score));
              }
            }),
        new Check(
            "gives the same result with any thread count",
            () -> assertArrayEquals(scores(1), scores(3))));
  }

  private double[] scores(int threads) {
    Table mixed = Tables.mixed(60, 1);
    Table numbers = Tables.numbers(60, 3, 1);
    Map<String, Double> coefficients = Map.of("(Intercept)", 7.39, "x1", 0.463, "x2", -0.463);
    return Stream.of(
            Sample.of(numbers).withResponse("x3", coefficients),
            Sample.of(mixed).withResponse("sign", Map.of()))
        .mapToDouble(
            sample -> score(sample.withClusters(mixed.column("sign")), Check.context(0, threads)))
        .toArray();
  }

  private double score(Sample sample, Context context) {
    Configured<Metric> metric = catalogue.configure(Metric.class, spec);
    int response = sample.table().columnCount() - 1;
    Cells deleted =
        Cells.where(sample.table(), (row, column) -> column != response && (row + column) % 6 == 0);
    try {
      return metric
          .provider()
          .score(
              new Trial(sample, deleted, new AverageMethod(), context), metric.settings(), context);
    } catch (DataException | OptionException declined) {
      return Double.NaN;
    }
  }
}
