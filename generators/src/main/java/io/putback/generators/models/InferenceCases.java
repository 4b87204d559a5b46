package io.putback.generators.models;

import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * Tables on which multiple imputation from one normal model goes wrong, each with the true
 * coefficients of its analysis. Below, e, u and v are standard normal.
 */
public final class InferenceCases implements Generator {
  enum Case {
    /** x = 0.5 + u, z = 0.3u + √0.91 v, y = 0.5 + x + 0.5z + 0.8xz + e. */
    PRODUCT(List.of("x", "z", "y")),
    /** The same x and z, y = 0.5 + x + 0.5z + 0.8x² + e. */
    SQUARE(List.of("x", "z", "y")),
    /** The same x and z, logit P(y = yes) = −0.5 + 0.5x + 0.5z + 0.8xz. */
    LOGISTIC_PRODUCT(List.of("x", "z", "y")),
    /** P(rare = 1) = 0.05, x = 0.8 rare + u, y = 0.5x + rare + e. */
    SHARE(List.of("rare", "x", "y")),
    /**
     * cost = exp(1 + 0.5x + 0.6u) if x + v > 0 and otherwise 0, y = 0.5x + 0.5 log(1 + cost) + e.
     */
    ZERO_INFLATED(List.of("cost", "x", "y")),
    /**
     * Units of ten rows, each with standard normal w, a and b: x = 0.3w + 0.5a + u, y = 0.5 + 0.8w
     * + 0.5x + 0.7b + e.
     */
    CLUSTER(List.of("unit", "w", "x", "y"));

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    Case(List<String> names) {
      this.names = names;
    }
  }

  private static final int UNIT_SIZE = 10;
  private static final String INTERCEPT = "(Intercept)";
  private static final Parameter<Case> CASE =
      Parameter.choice(
              "case",
              "the analysis: y ~ x*z, y ~ x + z + I(x^2), y ~ x*z with y no or yes, rare ~ 1, cost ~ 1, or y ~ w + x in units",
              Case.class)
          .withDefault("product");

  @Override
  public String name() {
    return "inference";
  }

  @Override
  public String summary() {
    return "interactions, squares, rare values, spikes and clusters, with known coefficients";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(CASE, RowSampler.COUNT.withDefault("500"));
  }

  @Override
  public Sample generate(Settings settings, Context context) {
    Case kind = settings.get(CASE);
    Context units = context.derive("units");
    double[][] columns =
        RowSampler.draw(
            settings.get(RowSampler.COUNT),
            kind.names.size(),
            context,
            (row, random, cells) -> {
              if (kind == Case.CLUSTER) {
                clustered(row / UNIT_SIZE, units.derive(row / UNIT_SIZE).random(), random, cells);
              } else {
                independent(kind, random, cells);
              }
            });
    Sample sample =
        Sample.of(
            Table.of(
                IntStream.range(0, columns.length)
                    .mapToObj(
                        j -> RowSampler.column(kind.names.get(j), labels(kind, j), columns[j]))
                    .toList()));
    return switch (kind) {
      case PRODUCT ->
          sample.withResponse("y", Map.of(INTERCEPT, 0.5, "x", 1.0, "z", 0.5, "x:z", 0.8));
      case SQUARE ->
          sample.withResponse("y", Map.of(INTERCEPT, 0.5, "x", 1.0, "z", 0.5, "I(x^2)", 0.8));
      case LOGISTIC_PRODUCT ->
          sample.withResponse("y", Map.of(INTERCEPT, -0.5, "x", 0.5, "z", 0.5, "x:z", 0.8));
      case SHARE -> sample.withResponse("rare", Map.of(INTERCEPT, 0.05));
      case ZERO_INFLATED -> sample.withResponse("cost", Map.of(INTERCEPT, meanCost()));
      case CLUSTER -> sample.withResponse("y", Map.of(INTERCEPT, 0.5, "w", 0.8, "x", 0.5));
    };
  }

  private static List<String> labels(Case kind, int column) {
    return kind == Case.LOGISTIC_PRODUCT && column == 2 ? List.of("no", "yes") : List.of();
  }

  /** Weighting by exp(0.5x) moves x's mean to 0.5, so the mean is exp(1.305) Φ(0.5/√2). */
  private static double meanCost() {
    return StrictMath.exp(1.305) * (1 + Erf.erf(0.25)) / 2;
  }

  private static void independent(Case kind, RandomGenerator random, double[] cells) {
    double u = random.nextGaussian();
    double v = random.nextGaussian();
    double e = random.nextGaussian();
    if (kind == Case.SHARE) {
      cells[0] = random.nextDouble() < 0.05 ? 1 : 0;
      cells[1] = 0.8 * cells[0] + u;
      cells[2] = 0.5 * cells[1] + cells[0] + e;
    } else if (kind == Case.ZERO_INFLATED) {
      cells[1] = random.nextGaussian();
      cells[0] = cells[1] + v > 0 ? StrictMath.exp(1 + 0.5 * cells[1] + 0.6 * u) : 0;
      cells[2] = 0.5 * cells[1] + 0.5 * StrictMath.log1p(cells[0]) + e;
    } else {
      double x = 0.5 + u;
      double z = 0.3 * u + Math.sqrt(0.91) * v;
      cells[0] = x;
      cells[1] = z;
      cells[2] = 0.5 + x + 0.5 * z + 0.8 * x * (kind == Case.SQUARE ? x : z) + e;
      if (kind == Case.LOGISTIC_PRODUCT) {
        double odds = -0.5 + 0.5 * x + 0.5 * z + 0.8 * x * z;
        cells[2] = random.nextDouble() * (1 + StrictMath.exp(-odds)) < 1 ? 1 : 0;
      }
    }
  }

  private static void clustered(
      int unit, RandomGenerator ofUnit, RandomGenerator random, double[] cells) {
    cells[0] = unit + 1;
    cells[1] = ofUnit.nextGaussian();
    cells[2] = 0.3 * cells[1] + 0.5 * ofUnit.nextGaussian() + random.nextGaussian();
    cells[3] =
        0.5 + 0.8 * cells[1] + 0.5 * cells[2] + 0.7 * ofUnit.nextGaussian() + random.nextGaussian();
  }
}
