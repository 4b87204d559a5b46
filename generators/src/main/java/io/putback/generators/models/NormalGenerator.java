package io.putback.generators.models;

import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import java.util.List;

/**
 * Rows from N(0, Σ), where Σ is an equal, AR(1) or block correlation matrix (Faisal 2018, 3.3.2).
 */
public final class NormalGenerator implements Generator {
  @Override
  public String name() {
    return "normal";
  }

  @Override
  public String summary() {
    return "standard normal columns with equal, AR(1) or block correlation";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return CorrelatedNormals.parameters(List.of());
  }

  @Override
  public Sample generate(Settings settings, Context context) {
    CorrelatedNormals correlation = new CorrelatedNormals(settings);
    RowSampler.Model model = (row, random, cells) -> correlation.draw(random, cells);
    return Sample.of(
        RowSampler.numeric(
            RowSampler.draw(settings.get(RowSampler.COUNT), correlation.width(), context, model)));
  }
}
