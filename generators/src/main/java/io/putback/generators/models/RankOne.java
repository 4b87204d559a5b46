package io.putback.generators.models;

import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import java.util.Arrays;
import java.util.List;

/** X = z c' + noise × E, with z, c and E uniform on (−1, 1). Wasito 2003, 6.1.2. */
public final class RankOne implements Generator {
  private static final Parameter<Double> NOISE =
      Parameter.number("noise", "the scale of the uniform noise", 0, 1e100).withDefault("0.1");

  @Override
  public String name() {
    return "rank-one";
  }

  @Override
  public String summary() {
    return "a rank-one table plus uniform noise";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(RowSampler.COUNT.withDefault("200"), RowSampler.WIDTH.withDefault("15"), NOISE);
  }

  @Override
  public Sample generate(Settings settings, Context context) {
    int rows = settings.get(RowSampler.COUNT);
    int width = settings.get(RowSampler.WIDTH);
    RowSampler.checkRoom(rows, width);
    double noise = settings.get(NOISE);
    double[] loadings = context.derive("loadings").random().doubles(width, -1, 1).toArray();
    RowSampler.Model model =
        (row, random, cells) -> {
          double score = random.nextDouble(-1, 1);
          Arrays.setAll(
              cells, column -> score * loadings[column] + noise * random.nextDouble(-1, 1));
        };
    return Sample.of(RowSampler.numeric(RowSampler.draw(rows, width, context, model)));
  }
}
