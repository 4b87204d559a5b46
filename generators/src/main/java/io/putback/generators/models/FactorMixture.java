package io.putback.generators.models;

import io.putback.api.Context;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Equal classes, one after another, each normal with a mean from N(0, I) and the covariance WW' +
 * 0.1 I, where W = [I; ones] has one column per factor. Wasito 2003, 5.2.
 */
final class FactorMixture {
  private static final Parameter<Integer> ROWS =
      Parameter.integer(
          "rows", "the number of rows; by default drawn from 200 to 250", 1, Integer.MAX_VALUE);
  private static final Parameter<Integer> WIDTH =
      Parameter.integer(
          "columns", "the number of columns; by default drawn from 15 to 25", 1, Integer.MAX_VALUE);
  private static final Parameter<Integer> CLASSES =
      Parameter.integer("classes", "the number of classes", 1, 1000).withDefault("5");
  private static final double NOISE = Math.sqrt(0.1);

  private FactorMixture() {}

  static List<Parameter<?>> parameters(String defaultFactors) {
    return List.of(ROWS, WIDTH, CLASSES, factors(defaultFactors));
  }

  private static Parameter<Integer> factors(String byDefault) {
    return Parameter.integer(
        "factors", "the number of factors; by default " + byDefault, 0, Integer.MAX_VALUE);
  }

  static Sample draw(boolean scaled, Settings settings, Context context) {
    int rows = settings.find(ROWS).orElse(context.derive("height").random().nextInt(200, 251));
    int width = settings.find(WIDTH).orElse(context.derive("width").random().nextInt(15, 26));
    int factors = settings.find(factors("")).orElse(scaled ? width / 2 : Math.max(width - 3, 1));
    int classes = settings.get(CLASSES);
    if (factors > width) {
      throw new OptionException(
          width
              + " columns cannot have "
              + factors
              + " factors; lower 'factors' or raise 'columns'.");
    }
    RowSampler.checkRoom(Math.max(rows, classes), width);
    double[][] means = new double[classes][width];
    double[] spreads = new double[classes];
    RandomGenerator shape = context.derive("classes").random();
    for (int i = 0; i < classes; i++) {
      double stretch = scaled ? shape.nextDouble(5, 15) : 1;
      Arrays.setAll(means[i], column -> stretch * shape.nextGaussian());
      spreads[i] = scaled ? Math.sqrt(0.8 * (i + 1) * stretch) : 1;
    }
    IntUnaryOperator classOf = row -> (int) ((long) row * classes / rows);
    RowSampler.Model model =
        (row, random, cells) -> {
          int own = classOf.applyAsInt(row);
          double sum = 0;
          for (int column = 0; column < width; column++) {
            double signal = column < factors ? random.nextGaussian() : sum;
            sum += column < factors ? signal : 0;
            cells[column] =
                means[own][column] + spreads[own] * (signal + NOISE * random.nextGaussian());
          }
        };
    double[] clusters = IntStream.range(0, rows).map(classOf).asDoubleStream().toArray();
    return Sample.of(RowSampler.numeric(RowSampler.draw(rows, width, context, model)))
        .withClusters(RowSampler.column("cluster", RowSampler.labels(classes), clusters));
  }
}
