package io.putback.generators.models;

import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import java.util.List;

/**
 * {@link NormalGenerator} with every column cut into labels at its quantiles (Faisal 2018, 5.5).
 */
public final class Categorical implements Generator {
  @Override
  public String name() {
    return "categorical";
  }

  @Override
  public String summary() {
    return "label columns, cut from correlated normal ones";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return CorrelatedNormals.parameters(List.of(Cuts.LABELS.withDefault("2"), Cuts.RATIO));
  }

  @Override
  public Sample generate(Settings settings, Context context) {
    return Mixed.draw(1, settings, context);
  }
}
