package io.putback.generators.models;

import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import java.util.List;

/** {@link NormalGenerator} with a share of the columns cut into labels (Faisal 2018, 6.4). */
public final class Mixed implements Generator {
  @Override
  public String name() {
    return "mixed";
  }

  @Override
  public String summary() {
    return "correlated normal columns, some of them cut into labels";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return CorrelatedNormals.parameters(
        List.of(
            Cuts.SHARE.withDefault("0.5"),
            Cuts.LABELS.withDefault("3+4"),
            Cuts.RATIO,
            Cuts.SHUFFLE));
  }

  @Override
  public Sample generate(Settings settings, Context context) {
    return draw(settings.get(Cuts.SHARE), settings, context);
  }

  static Sample draw(double share, Settings settings, Context context) {
    CorrelatedNormals correlation = new CorrelatedNormals(settings);
    Cuts cuts = new Cuts(correlation.width(), share, settings, context);
    RowSampler.Model model =
        (row, random, cells) -> {
          correlation.draw(random, cells);
          cuts.apply(cells);
        };
    return Sample.of(
        RowSampler.table(
            RowSampler.draw(settings.get(RowSampler.COUNT), correlation.width(), context, model),
            cuts::labels));
  }
}
