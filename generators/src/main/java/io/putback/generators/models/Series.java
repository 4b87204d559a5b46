package io.putback.generators.models;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.Parameter;
import io.putback.api.Roles;
import io.putback.api.Sample;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One series, or a panel. Column j of a unit is its level + a wave + √s f + √(1 - s) d_j + noise,
 * where the drifts f and d_j are AR(1) with unit variance and f is shared by the columns.
 */
public final class Series implements Generator {
  private static final Parameter<Integer> UNITS =
      Parameter.integer("units", "the number of units", 1, 10_000_000).withDefault("1");
  private static final Parameter<Integer> TIMES =
      Parameter.integer("times", "the rows of each unit", 2, 100_000_000).withDefault("200");
  private static final Parameter<Double> MEMORY =
      Parameter.number("memory", "the correlation of a drift with its last value", 0, 1)
          .withDefault("0.95");
  private static final Parameter<Double> SHARED =
      Parameter.number("shared", "the correlation between the columns' drifts", 0, 1)
          .withDefault("0.5");
  private static final Parameter<Integer> SEASON =
      Parameter.integer("season", "the period of a wave, in rows; 0 for none", 0, 1_000_000)
          .withDefault("0");
  private static final Parameter<Double> NOISE =
      Parameter.number("noise", "the deviation of the noise", 0, 1000).withDefault("0.2");

  @Override
  public String name() {
    return "series";
  }

  @Override
  public String summary() {
    return "a time series or a panel, with levels, drifts and a season";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(UNITS, TIMES, RowSampler.WIDTH.withDefault("3"), MEMORY, SHARED, SEASON, NOISE);
  }

  @Override
  public Sample generate(Settings settings, Context context) {
    int units = settings.get(UNITS);
    int times = settings.get(TIMES);
    int rows = (int) Math.min(Integer.MAX_VALUE, (long) units * times);
    int width = settings.get(RowSampler.WIDTH);
    RowSampler.checkRoom(rows, width + 2);
    double[][] cells = new double[width][rows];
    double[] phases = context.derive("phases").random().doubles(width, 0, 2 * Math.PI).toArray();
    context.forEach(
        units,
        unit -> drawUnit(cells, unit * times, phases, settings, context.derive(unit).random()));
    List<Column> columns = new ArrayList<>();
    Roles roles = Roles.NONE.withTime("time");
    if (units > 1) {
      columns.add(
          Column.numeric(
              "unit",
              IntStream.range(0, rows).map(row -> 1 + row / times).asDoubleStream().toArray()));
      roles = roles.withUnit("unit");
    }
    columns.add(
        Column.numeric(
            "time", IntStream.range(0, rows).mapToDouble(row -> 1 + row % times).toArray()));
    columns.addAll(RowSampler.numeric(cells).columns());
    return Sample.of(Table.of(columns)).withRoles(roles);
  }

  private static void drawUnit(
      double[][] cells, int first, double[] phases, Settings settings, RandomGenerator random) {
    int width = cells.length;
    double memory = settings.get(MEMORY);
    double shared = settings.get(SHARED);
    double noise = settings.get(NOISE);
    int season = settings.get(SEASON);
    double[] levels = DoubleStream.generate(random::nextGaussian).limit(width).toArray();
    double[] drifts = DoubleStream.generate(random::nextGaussian).limit(width + 1L).toArray();
    for (int time = 0, times = settings.get(TIMES); time < times; time++) {
      Arrays.setAll(
          drifts, j -> memory * drifts[j] + Math.sqrt(1 - memory * memory) * random.nextGaussian());
      for (int j = 0; j < width; j++) {
        double wave = season == 0 ? 0 : StrictMath.sin(2 * Math.PI * time / season + phases[j]);
        cells[j][first + time] =
            levels[j]
                + wave
                + Math.sqrt(shared) * drifts[width]
                + Math.sqrt(1 - shared) * drifts[j]
                + noise * random.nextGaussian();
      }
    }
  }
}
