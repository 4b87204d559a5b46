package io.putback.methods.regression.linear;

import static io.putback.methods.regression.Fixtures.CONTEXT;
import static io.putback.methods.regression.Fixtures.assertBelow;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.regression.MultinomialLogistic;
import io.putback.kernels.regression.RidgeRegression;
import io.putback.methods.regression.Fixtures;
import io.putback.methods.regression.chain.ChainedImputer;
import io.putback.methods.regression.chain.ColumnLearner;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinearTest {
  /** The first ten rows of R's mtcars (Henderson and Velleman 1981), and a row to fill. */
  private static final Table CARS =
      Table.of(
          Column.numeric("mpg", 21, 21, 22.8, 21.4, 18.7, 18.1, 14.3, 24.4, 22.8, 19.2, Double.NaN),
          Column.numeric("wt", 2.62, 2.875, 2.32, 3.215, 3.44, 3.46, 3.57, 3.19, 3.15, 3.44, 4),
          Column.numeric("hp", 110, 110, 93, 110, 175, 105, 245, 62, 95, 123, 200));

  @Test
  void regressionWithNoPenaltyIsLeastSquares() {
    // R: predict(lm(mpg ~ wt + hp, mtcars[1:10, ]), data.frame(wt = 4, hp = 200), se.fit = TRUE)
    assertEquals(
        15.6150628, Fixtures.fill("regression:penalty=0", CARS).table().value(10, 0), 1e-6);
  }

  @Test
  void drawsFollowThePredictiveDistribution() {
    FittedImputer fitted = Fixtures.fit("regression:penalty=0", CARS);
    Column draws =
        Column.numeric(
            "mpg",
            IntStream.range(0, 12_000)
                .mapToDouble(i -> fitted.draw(CARS, CONTEXT.derive(i)).table().value(10, 0))
                .toArray());
    // Student's t on 7 degrees of freedom, from the same call's se.fit and residual.scale.
    assertEquals(15.615, draws.mean(), 0.1);
    assertEquals(Math.hypot(1.0810057, 1.3511131) * Math.sqrt(7 / 5.0), draws.deviation(), 0.1);
  }

  @Test
  void logisticRegressionFindsTheMaximumLikelihood() {
    double[][] terms = {
      {1, 1, 1, 1, 1, 1, 1, 1, 1}, {1, 2, 3, 2, 4, 5, 6, 4, 3}, {2, 1, 3, 4, 3, 6, 4, 5, 2}
    };
    double[][] products = new double[3][3];
    CrossProducts.add(products, terms, 0, 3);
    double[] weights = new double[9];
    Arrays.fill(weights, 1e4);
    MultinomialLogistic problem =
        new MultinomialLogistic(
            Arrays.stream(terms).map(FloatVectors::floats).toArray(float[][]::new),
            new int[] {0, 0, 0, 0, 0, 1, 1, 1, 1},
            weights,
            0,
            true);
    double[][] found =
        problem.solve(new double[2][3], Cholesky.of(products), MultinomialLogistic.ROUGH);
    // R: glm(y ~ x, family = binomial)
    assertArrayEquals(
        new double[] {-6.0424988, 1.4889368, 0.2228008},
        IntStream.range(0, 3).mapToDouble(a -> found[1][a] - found[0][a]).toArray(),
        0.01);
  }

  @Test
  void pmmSurvivesSeparationAndCollinearColumns() {
    Table truth =
        Fixtures.labelled(
            Fixtures.rows(
                300,
                random -> {
                  int label = random.nextInt(3);
                  double value = label + random.nextDouble() / 2;
                  return new double[] {label, value, 2 * value, value + 1};
                }),
            "x1",
            3);
    assertEquals(0, Fixtures.error("pmm", truth));
    Table holed = Fixtures.holed(truth);
    Table drawn = Fixtures.fit("pmm", holed).draw(holed, CONTEXT).table();
    assertBelow(
        10,
        IntStream.range(0, 300).filter(row -> drawn.value(row, 0) != truth.value(row, 0)).count(),
        "wrong draws of 60");
  }

  @Test
  void pmmGivesOnlyValuesThatWereObserved() {
    Table table = Fixtures.mixed(200);
    FittedImputer fitted = Fixtures.fit("pmm", table);
    for (Fills fills : List.of(fitted.fill(table, CONTEXT), fitted.draw(table, CONTEXT))) {
      for (Column column : table.columns()) {
        assertArrayEquals(
            Arrays.stream(column.knownValues()).sorted().distinct().toArray(),
            Arrays.stream(fills.table().column(column.name()).values())
                .sorted()
                .distinct()
                .toArray());
      }
    }
  }

  @Test
  void donorsAreThoseOfAPlainSearch() {
    RandomGenerator random = new SplittableRandom(2);
    for (int size = 1; size < 70; size++) {
      double[] predicted = random.doubles(size).toArray();
      double[] values = random.doubles(size).toArray();
      double wanted = random.nextDouble(-0.2, 1.2);
      MatchingDonors donors = new MatchingDonors(predicted, values, 5);
      List<Double> nearest =
          IntStream.range(0, size)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> Math.abs(predicted[i] - wanted)))
              .limit(5)
              .map(i -> values[i])
              .toList();
      assertEquals(
          Set.copyOf(nearest),
          Stream.generate(
                  () -> donors.random(donors.firstNearest(new double[] {wanted})[0], random))
              .limit(100)
              .collect(Collectors.toSet()));
      double mean = nearest.stream().mapToDouble(value -> value).average().orElseThrow();
      assertEquals(
          nearest.stream().mapToDouble(value -> Math.abs(value - mean)).min().orElseThrow(),
          Math.abs(donors.central(donors.firstNearest(new double[] {wanted})[0]) - mean),
          1e-12);
    }
  }

  @Test
  void donorsThatTieAllGetTheirTurn() {
    RandomGenerator random = new SplittableRandom(2);
    MatchingDonors donors =
        new MatchingDonors(
            IntStream.range(0, 60).mapToDouble(i -> i / 20).toArray(),
            IntStream.range(0, 60).asDoubleStream().toArray(),
            5);
    assertArrayEquals(
        IntStream.range(20, 40).asDoubleStream().toArray(),
        DoubleStream.generate(
                () -> donors.random(donors.firstNearest(new double[] {1.1})[0], random))
            .limit(500)
            .sorted()
            .distinct()
            .toArray());
  }

  @Test
  void irmiIgnoresWildCellsThatRuinRegression() {
    Table clean =
        Fixtures.rows(
            400,
            random -> {
              double cause = random.nextGaussian();
              return new double[] {2 * cause + 0.1 * random.nextGaussian(), cause};
            });
    for (int wild = 0; wild < 2; wild++) {
      double[] values = clean.column(wild).values();
      for (int row = 1; row < values.length; row += 10) {
        values[row] = 999;
      }
      Table dirty = clean.with(clean.column(wild).withValues(values));
      assertBelow(0.13, Fixtures.error("irmi", dirty), "irmi");
      assertTrue(Fixtures.error("regression", dirty) > 1);
    }
  }

  @Test
  void reusedCrossProductsEqualThoseOfAPlainPass() {
    Table table = Fixtures.mixed(5000);
    Table sparse = table.without(Cells.where(table, (row, column) -> column == 1 && row % 4 > 0));
    AtomicInteger steps = new AtomicInteger();
    ChainedImputer checked =
        new ChainedImputer(3, 0, 50) {
          @Override
          public String name() {
            return "checked";
          }

          @Override
          public String summary() {
            return "compares each step's cross-products with a plain sum";
          }

          @Override
          protected List<Parameter<?>> learnerParameters() {
            return List.of();
          }

          @Override
          protected ColumnLearner learner(
              Table training, FittedImputer start, Settings settings, boolean draws) {
            return new LinearLearner(
                training,
                false,
                (step, slots, products, context) -> {
                  double[][] series =
                      CrossProducts.withConstant(
                          slots.code(step.data(), step.columns(), step.rows()), step.rows().length);
                  for (int a = 0; a < series.length; a++) {
                    double[] x = series[a];
                    assertArrayEquals(
                        Arrays.stream(series)
                            .mapToDouble(
                                y ->
                                    IntStream.range(0, x.length)
                                        .mapToDouble(i -> x[i] * y[i])
                                        .sum())
                            .toArray(),
                        products[a],
                        1e-7);
                  }
                  steps.incrementAndGet();
                  return new LinearModel(
                      slots,
                      step.target(),
                      step.predictors(),
                      new RidgeRegression(products, 1).draw(1, context.random()));
                });
          }
        };
    Fixtures.CATALOGUE.with(checked).method("checked:iterations=3").fit(sparse, CONTEXT);
    assertEquals(6, steps.get());
  }
}
