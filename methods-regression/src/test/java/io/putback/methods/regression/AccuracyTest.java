package io.putback.methods.regression;

import static io.putback.methods.regression.Fixtures.assertBelow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.FittedImputer;
import io.putback.api.Table;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each limit lies between the noise in the table and the error of a method that misses its
 * structure.
 */
class AccuracyTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "forest:trees=30",
        "forest:trees=30,kind=random",
        "cart:leaf=3",
        "boost",
        "kernel-ridge",
        "kernel-ridge:exact=100,landmarks=64",
        "mlp:width=32,networks=1"
      })
  void findsAProductThatNoLineShows(String spec) {
    // The product's deviation is 4/3, and it is uncorrelated with every predictor.
    Table truth =
        Fixtures.rows(
            800,
            random -> {
              double a = random.nextDouble(-2, 2);
              double b = random.nextDouble(-2, 2);
              return new double[] {
                a * b + 0.1 * random.nextGaussian(), a, b, random.nextGaussian()
              };
            });
    assertBelow(spec.startsWith("cart") ? 0.7 : 0.4, Fixtures.error(spec, truth), spec);
  }

  @ParameterizedTest
  @ValueSource(strings = {"forest:trees=20", "forest:trees=20,kind=random", "cart", "boost"})
  void learnsFromHundredsOfLabels(String spec) {
    // Labels are 0 or 4 above the noise of 0.3, in no order; ignoring them costs 2.
    Table truth =
        Fixtures.labelled(
            Fixtures.rows(
                4000,
                random -> {
                  int label = random.nextInt(300);
                  return new double[] {
                    4 * (Integer.bitCount(label) % 2) + 0.3 * random.nextGaussian(), label
                  };
                }),
            "x2",
            300);
    assertBelow(0.5, Fixtures.error(spec, truth), spec);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"forest:trees=10", "forest:trees=10,kind=random", "boost", "kernel-ridge"})
  void fillsAColumnOfAHundredLabels(String spec) {
    Table truth =
        Fixtures.labelled(
            Fixtures.rows(
                1200,
                random -> {
                  int label = random.nextInt(100);
                  return new double[] {
                    label,
                    label / 10 + random.nextDouble() / 10,
                    label % 10 + random.nextDouble() / 10
                  };
                }),
            "x1",
            100);
    assertBelow(0.1, Fixtures.error(spec, truth), spec);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"regression", "pmm", "irmi", "forest:trees=20", "cart", "boost", "kernel-ridge"})
  void findsTheOneUsefulColumnAmongHundreds(String spec) {
    Table truth =
        Fixtures.rows(
            150,
            random -> {
              double[] row = DoubleStream.generate(random::nextGaussian).limit(300).toArray();
              row[0] = row[217] + 0.1 * random.nextGaussian();
              return row;
            });
    assertBelow(
        0.45,
        Fixtures.error(spec + (spec.contains(":") ? "," : ":") + "predictors=5", truth),
        spec);
  }

  @ParameterizedTest
  @ValueSource(strings = {"regression", "forest:trees=20", "boost", "kernel-ridge"})
  void losesNothingToALargeOffset(String spec) {
    Table truth =
        Fixtures.rows(
            300,
            random -> {
              double value = random.nextDouble();
              return new double[] {1e12 + value, 1.7e9 + value};
            });
    assertBelow(0.03, Fixtures.error(spec, truth), spec);
  }

  @Test
  void aForestNamesTheColumnsThatMatter() {
    Table table =
        Fixtures.labelled(
            Fixtures.rows(
                1000,
                random -> {
                  double cause = random.nextGaussian();
                  return new double[] {
                    cause + 0.3 * random.nextGaussian(),
                    cause,
                    random.nextGaussian(),
                    random.nextInt(200)
                  };
                }),
            "x4",
            200);
    FittedImputer forest = Fixtures.fit("forest:trees=20", Fixtures.holed(table));
    Map<String, Double> shares = forest.importances("x1");
    assertEquals(Set.of("x2", "x3", "x4"), shares.keySet());
    assertEquals(1, shares.values().stream().mapToDouble(Double::doubleValue).sum(), 1e-12);
    assertBelow(0.15, shares.get("x3") + shares.get("x4"), "the share of noise");
    // This column had no hole, so its forest is grown on demand.
    assertBelow(0.2, 1 - forest.importances("x2").get("x1"), "the share of noise");
  }
}
