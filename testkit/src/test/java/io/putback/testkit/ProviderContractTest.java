package io.putback.testkit;

import static io.putback.testkit.Verdict.assertBreaks;
import static io.putback.testkit.Verdict.broken;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Distance;
import io.putback.api.Generator;
import io.putback.api.Kernel;
import io.putback.api.Metric;
import io.putback.api.MissingnessPattern;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProviderContractTest {
  private record Curve(
      String name, String summary, List<Parameter<?>> parameters, DoubleUnaryOperator curve)
      implements Kernel {
    @Override
    public DoubleUnaryOperator shape(Settings settings) {
      return curve;
    }
  }

  private record Ruler(Distance.Measure measure) implements Distance, Verdict.Named {
    @Override
    public Measure measure(Table training, Settings settings) {
      return measure;
    }
  }

  private record Model(Function<Context, Table> draw) implements Generator, Verdict.Named {
    @Override
    public Sample generate(Settings settings, Context context) {
      return Sample.of(draw.apply(context));
    }
  }

  private record Holes(BiFunction<Table, Context, Cells.Rule> rule)
      implements MissingnessPattern, Verdict.Named {
    @Override
    public Cells choose(Table table, Settings settings, Context context) {
      return Cells.where(table, rule.apply(table, context));
    }
  }

  private record Score(ToDoubleFunction<Context> score) implements Metric, Verdict.Named {
    @Override
    public double score(Trial trial, Settings settings, Context context) {
      return score.applyAsDouble(context);
    }
  }

  private static Kernel kernel(DoubleUnaryOperator curve, Parameter<?>... parameters) {
    return new Curve("curve", "a curve", List.of(parameters), curve);
  }

  private static double largestGap(double[] first, double[] second, double[] weights) {
    return IntStream.range(0, first.length)
        .mapToDouble(j -> weights[j] * Math.abs(first[j] - second[j]))
        .filter(gap -> !Double.isNaN(gap))
        .max()
        .orElse(Double.NaN);
  }

  @Test
  void badDeclarationsFail() {
    Parameter<Integer> width = Parameter.integer("width", "how wide", 1, 9);
    assertEquals(List.of(), broken(kernel(x -> 1, width.withDefault("9"))));
    assertBreaks("has defaults that parse", kernel(x -> 1, width.withDefault("10")));
    assertBreaks("declares each parameter once, with a summary", kernel(x -> 1, width, width));
    assertBreaks(
        "has a plain name and a one-line summary",
        new Curve("My Curve", "a curve", List.of(), x -> 1));
    assertBreaks(
        "has a plain name and a one-line summary",
        new Curve("curve", "a\ncurve", List.of(), x -> 1));
  }

  @Test
  void badKernelsFail() {
    assertEquals(List.of("is positive at zero"), broken(kernel(x -> 0)));
    assertEquals(List.of("is never negative"), broken(kernel(x -> 1 - x)));
    assertEquals(List.of("never rises"), broken(kernel(x -> (1 - x) * (1 - x))));
  }

  @Test
  void badDistancesFail() {
    assertEquals(List.of(), broken(new Ruler(ProviderContractTest::largestGap)));
    assertBreaks("is finite and never negative", new Ruler((a, b, w) -> -largestGap(a, b, w)));
    assertBreaks("is zero from a row to itself", new Ruler((a, b, w) -> 1 + largestGap(a, b, w)));
    assertBreaks(
        "is symmetric", new Ruler((a, b, w) -> largestGap(a, b, w) * (a[0] < b[0] ? 1 : 2)));
    assertBreaks("is NaN for rows that share no known column", new Ruler((a, b, w) -> 0));
    assertBreaks(
        "ignores a column of weight zero",
        new Ruler((a, b, w) -> largestGap(a, b, new double[] {1, 1, 1, 1, 1})));
    assertBreaks("leaves its arguments unchanged", new Ruler((a, b, w) -> a[0] = 0));
  }

  @Test
  void badGeneratorsFail() {
    assertEquals(List.of(), broken(new Model(context -> Tables.numbers(5, 2, context.seed()))));
    assertEquals(
        List.of("draws a complete table"),
        broken(new Model(context -> Tables.ordinary(9, context.seed()))));
    assertEquals(
        List.of("draws another table from another seed"),
        broken(new Model(context -> Tables.numbers(5, 2, 0))));
    assertEquals(
        List.of("gives the same result with any thread count"),
        broken(new Model(context -> Tables.numbers(5, 2, context.seed() + context.threads()))));
  }

  @Test
  void badPatternsFail() {
    assertEquals(
        List.of(),
        broken(new Holes((table, context) -> (row, j) -> row == 1 && !table.isMissing(row, j))));
    assertEquals(
        List.of("deletes some cells, but not all"),
        broken(new Holes((table, context) -> (row, j) -> false)));
    assertEquals(
        List.of("chooses only known cells of a mixed table with holes"),
        broken(new Holes((table, context) -> (row, j) -> row == 1)));
    assertBreaks(
        "gives the same result with any thread count",
        new Holes((table, context) -> (row, j) -> row == context.threads()));
  }

  @Test
  void badMetricsFail() {
    assertEquals(List.of(), broken(new Score(context -> 1)));
    assertEquals(
        List.of("gives a finite score and loss"), broken(new Score(context -> Double.NaN)));
    assertEquals(List.of("gives a finite score and loss"), broken(new Score(context -> 1 / 0.0)));
    assertEquals(
        List.of("gives the same result with any thread count"),
        broken(new Score(Context::threads)));
  }

  @Test
  void aPackageWithNoProviderFailsInsteadOfPassingEmpty() {
    assertThrows(AssertionError.class, () -> new ProviderContract() {}.keepsItsContract());
  }

  @Test
  void anExtraSpecThatNamesNoProviderFails() {
    ProviderContract contract =
        new ProviderContract() {
          @Override
          protected List<String> extraSpecs() {
            return List.of("absent:k=1");
          }
        };
    assertThrows(OptionException.class, () -> contract.keepsItsContract().toList());
  }
}
