package io.putback.generators.models;

import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import java.util.Arrays;
import java.util.List;

/**
 * Three equally likely normal clusters in four columns, with unit covariance. The outlier is one
 * more row, made from the columns' extremes, and belongs to no cluster. Abas 2010, 6.1 and 6.2.
 */
public final class Clusters implements Generator {
  private static final Parameter<Integer> SET =
      Parameter.integer(
              "set", "1 has its centres on the diagonal; in 2 they differ only in x3 and x4", 1, 2)
          .withDefault("1");
  private static final Parameter<Boolean> OUTLIER =
      Parameter.flag("outlier", "add one outlying row at the end").withDefault("false");
  private static final double[][] DIAGONAL = {{2, 2, 2, 2}, {4, 4, 4, 4}, {6, 6, 6, 6}};
  private static final double[][] CORNER = {{2, 2, 2, 2}, {2, 2, 6, 2}, {2, 2, 2, 6}};
  private static final int WIDTH = 4;

  @Override
  public String name() {
    return "clusters";
  }

  @Override
  public String summary() {
    return "three normal clusters in four columns, with or without an outlier";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(RowSampler.COUNT.withDefault("150"), SET, OUTLIER);
  }

  @Override
  public Sample generate(Settings settings, Context context) {
    boolean diagonal = settings.get(SET) == 1;
    double[][] centres = diagonal ? DIAGONAL : CORNER;
    int rows = settings.get(RowSampler.COUNT);
    RowSampler.Model model =
        (row, random, cells) -> {
          int cluster = random.nextInt(centres.length);
          Arrays.setAll(
              cells,
              column ->
                  column == WIDTH ? cluster : centres[cluster][column] + random.nextGaussian());
        };
    double[][] columns = RowSampler.draw(rows, WIDTH + 1, context, model);
    if (settings.get(OUTLIER)) {
      double[] outlier = outlier(columns, diagonal);
      for (int column = 0; column < columns.length; column++) {
        columns[column] = Arrays.copyOf(columns[column], rows + 1);
        columns[column][rows] = outlier[column];
      }
    }
    return Sample.of(RowSampler.numeric(Arrays.copyOf(columns, WIDTH)))
        .withClusters(
            RowSampler.column("cluster", RowSampler.labels(centres.length), columns[WIDTH]));
  }

  private static double[] outlier(double[][] columns, boolean diagonal) {
    double[] most = new double[WIDTH];
    Arrays.setAll(most, column -> Arrays.stream(columns[column]).max().orElseThrow());
    double least = Arrays.stream(columns[1]).min().orElseThrow();
    return diagonal
        ? new double[] {most[0], least, most[2] / 2, most[3] / 2, Double.NaN}
        : new double[] {most[0] / 2, most[1] / 2, most[2], most[3], Double.NaN};
  }
}
