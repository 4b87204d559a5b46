package io.putback.methods.chained;

import static io.putback.methods.chained.Simulated.CONTEXT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.analysis.inference.Family;
import io.putback.analysis.inference.Regression;
import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Journal;
import io.putback.api.Roles;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Completions are set beside the table before its cells were deleted. */
class ChainedTest {
  private static double bias(Simulated data, Regression model, String spec, String term) {
    return model.pool(data.completions(spec, 3, CONTEXT), CONTEXT).term(term).estimate()
        - model.completeCases(data.truth()).term(term).estimate();
  }

  private static void keeps(Simulated data, Regression model, String term, double tolerance) {
    assertEquals(0, bias(data, model, model.methodSpec(), term), tolerance);
    assertTrue(Math.abs(bias(data, model, "chained", term)) > tolerance, "no formula is as good");
  }

  private static double mean(List<Table> tables, DoubleUnaryOperator figure) {
    return tables.stream()
        .flatMapToDouble(table -> Arrays.stream(table.column(0).values()))
        .map(figure)
        .average()
        .orElseThrow();
  }

  @Test
  void aProductSurvivesHolesThatAProxyOfTheResponseDrives() {
    Simulated data =
        Simulated.of(
            2000,
            "x z y proxy",
            (row, random) -> {
              double x = random.nextGaussian();
              double z = random.nextGaussian();
              double y = x + x * z + random.nextGaussian();
              return new double[] {x, z, y, y + random.nextGaussian()};
            });
    keeps(data.drivenBy("proxy", "x", "z", "y"), Regression.of("y ~ x*z"), "x:z", 0.08);
  }

  @Test
  void aSquareAndALogarithmOfTheResponseSurvive() {
    Simulated data =
        Simulated.of(
            1500,
            "x z y",
            (row, random) -> {
              double x = random.nextGaussian();
              double z = random.nextGaussian();
              return new double[] {x, z, Math.exp(0.3 * (z + x * x + random.nextGaussian()))};
            });
    keeps(data.drivenBy("z", "x", "y"), Regression.of("log(y) ~ z + I(x^2)"), "I(x^2)", 0.025);
  }

  @Test
  void aProductWithATwoValuedColumnSurvivesInALogisticModel() {
    Simulated data =
        Simulated.of(
            3000,
            "x z y",
            (row, random) -> {
              double x = random.nextGaussian();
              double z = random.nextInt(2);
              double chance = Simulated.expit(2 * x * z - x);
              return new double[] {x, z, random.nextDouble() < chance ? 1 : 0};
            });
    Regression model = Regression.of("y ~ x*z").withFamily(Family.BINOMIAL);
    keeps(data.drivenBy("y", "x", "z"), model, "x:z", 0.3);
  }

  /** Given the covariates, the logarithm of an exponential time is linear in them. */
  @Test
  void aSurvivalModelKeepsItsProduct() {
    Simulated data =
        Simulated.of(
                2000,
                "x z time event",
                (row, random) -> {
                  double x = random.nextGaussian();
                  double z = random.nextGaussian();
                  return new double[] {x, z, random.nextExponential() * Math.exp(-x * z), 1};
                })
            .drivenBy("z", "x");
    Regression logs = Regression.of("log(time) ~ x*z");
    assertEquals(0, bias(data, logs, "chained:formula=(Surv(time, event) ~ x*z)", "x:z"), 0.08);
    assertTrue(bias(data, logs, "chained", "x:z") > 0.15);
  }

  @Test
  void rareValuesKeepTheirShares() {
    for (int top : new int[] {1, 4}) {
      Simulated data =
          Simulated.of(
                  8000,
                  "rank x",
                  (row, random) -> {
                    double x = random.nextGaussian();
                    double latent = 0.6 * x + 0.8 * random.nextGaussian();
                    return new double[] {
                      Math.max(0, Math.min(top, Math.floor(latent - 1.645) + top)), x
                    };
                  })
              .drivenBy("x", "rank");
      List<Table> drawn = data.completions("chained", 4, CONTEXT);
      assertEquals(0.05, mean(drawn, rank -> rank == top ? 1 : 0), 0.008);
      assertEquals(
          1, mean(drawn, rank -> rank == Math.rint(rank) && rank >= 0 && rank <= top ? 1 : 0));
    }
  }

  @Test
  void aSpikeKeepsItsSizeAndAnAmountItsTail() {
    Simulated data =
        Simulated.of(
                6000,
                "cost x",
                (row, random) -> {
                  double x = random.nextGaussian();
                  double amount = Math.ceil(Math.exp(3 + 0.5 * x + 0.7 * random.nextGaussian()));
                  return new double[] {x + random.nextGaussian() > 0 ? amount : 0, x};
                })
            .drivenBy("x", "cost");
    List<Table> drawn = data.completions("chained", 4, CONTEXT);
    List<Table> truth = List.of(data.truth());
    for (double limit : new double[] {0, 15, 50, 120}) {
      DoubleUnaryOperator above = cost -> cost > limit ? 1 : 0;
      assertEquals(mean(truth, above), mean(drawn, above), 0.012);
    }
    assertEquals(1, mean(drawn, cost -> cost >= 0 && cost == Math.rint(cost) ? 1 : 0));
  }

  @Test
  void unitsKeepTheirOwnValuesAndTheirLikeness() {
    double[] levels = new SplittableRandom(3).doubles(400, -2, 2).toArray();
    Simulated whole =
        Simulated.of(
            1600,
            "y size unit",
            (row, random) -> {
              double size = levels[row / 8];
              return new double[] {
                size + levels[200 + row / 8] + random.nextGaussian(), size, row / 8
              };
            });
    Cells holes =
        Cells.where(
            whole.truth(),
            (row, j) -> j == 0 ? row % 2 == 0 : j == 1 && (row % 3 == 0 || row < 400));
    Simulated data = new Simulated(whole.truth(), whole.truth().without(holes));
    Context clustered = CONTEXT.withRoles(Roles.NONE.withUnit("unit"));
    for (String spec : List.of("chained", "chained:formula=(y ~ size + I(size^2))")) {
      Table drawn = data.completions(spec, 1, clustered).get(0);
      double within =
          IntStream.range(0, 800)
              .mapToDouble(
                  pair -> Math.pow(drawn.value(2 * pair, 0) - drawn.value(2 * pair + 1, 0), 2) / 2)
              .average()
              .orElseThrow();
      assertEquals(1, within, 0.2);
      for (int row = 0; row < 1600; row++) {
        assertEquals(
            row < 400 ? drawn.value(row / 8 * 8, 1) : levels[row / 8], drawn.value(row, 1));
      }
      Regression slope = Regression.of("y ~ size");
      Table lacking = drawn.rows(IntStream.range(0, 400).toArray());
      assertEquals(1, slope.completeCases(lacking).term("size").estimate(), 0.4);
    }
  }

  @Test
  void aFormulaThatCannotBeKeptIsAWarning() {
    Table table =
        Simulated.of(30, "x y", (row, random) -> new double[] {random.nextGaussian(), row}).truth();
    for (String formula : List.of("y ~ x*w", "w ~ x", "y ~ log(x)", "I(x^2) ~ y")) {
      Journal journal = new Journal();
      Catalogue.load()
          .method("chained:formula=(" + formula + ")")
          .fit(table, CONTEXT.withListener(journal));
      assertEquals(1, journal.warnings().size(), formula);
    }
  }
}
