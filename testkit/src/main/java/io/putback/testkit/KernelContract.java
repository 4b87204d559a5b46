package io.putback.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Configured;
import io.putback.api.Kernel;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The promises of {@link Kernel}. */
record KernelContract(Catalogue catalogue, String spec) {
  List<Check> checks() {
    return List.of(
        new Check(
            "is positive at zero",
            () -> {
              double peak = shape().applyAsDouble(0);
              assertTrue(peak > 0 && Double.isFinite(peak), "it gave " + peak);
            }),
        new Check(
            "is never negative",
            () -> {
              DoubleUnaryOperator shape = shape();
              for (double point : points()) {
                assertTrue(
                    shape.applyAsDouble(point) >= 0,
                    "it gave " + shape.applyAsDouble(point) + " at " + point);
              }
            }),
        new Check(
            "never rises",
            () -> {
              DoubleUnaryOperator shape = shape();
              double[] points = points();
              for (int i = 1; i < points.length; i++) {
                assertTrue(
                    shape.applyAsDouble(points[i]) <= shape.applyAsDouble(points[i - 1]),
                    "it rises before " + points[i]);
              }
            }));
  }

  private DoubleUnaryOperator shape() {
    Configured<Kernel> kernel = catalogue.configure(Kernel.class, spec);
    return kernel.provider().shape(kernel.settings());
  }

  private static double[] points() {
    return DoubleStream.concat(
            IntStream.rangeClosed(0, 256).mapToDouble(step -> step / 64.0),
            DoubleStream.of(10, 1e3, 1e12))
        .toArray();
  }
}
