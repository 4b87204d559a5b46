package io.putback.generators.models;

import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import java.util.Arrays;
import java.util.List;

/**
 * The multivariate t: a row of {@link NormalGenerator} divided by √(χ²/df), with one χ² for the
 * whole row. Its variance is df / (df − 2). Faisal 2018, figure 3.7.
 */
public final class Student implements Generator {
  private static final Parameter<Integer> FREEDOM =
      Parameter.integer("df", "the degrees of freedom", 1, 1000).withDefault("3");

  @Override
  public String name() {
    return "student";
  }

  @Override
  public String summary() {
    return "heavy-tailed rows from a multivariate t, correlated as in normal";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return CorrelatedNormals.parameters(List.of(FREEDOM));
  }

  @Override
  public Sample generate(Settings settings, Context context) {
    CorrelatedNormals correlation = new CorrelatedNormals(settings);
    int freedom = settings.get(FREEDOM);
    RowSampler.Model model =
        (row, random, cells) -> {
          correlation.draw(random, cells);
          double chiSquare = 0;
          for (int i = 0; i < freedom; i++) {
            double normal = random.nextGaussian();
            chiSquare += normal * normal;
          }
          double stretch = Math.sqrt(freedom / chiSquare);
          Arrays.setAll(cells, column -> stretch * cells[column]);
        };
    return Sample.of(
        RowSampler.numeric(
            RowSampler.draw(settings.get(RowSampler.COUNT), correlation.width(), context, model)));
  }
}
