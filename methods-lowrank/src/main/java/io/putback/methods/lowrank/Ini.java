package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The global-local method IMLS-NN-IMLS (Wasito 2003, 4.4). {@link Imls} completes the table, each
 * row's neighbours are found in the completed table, and one factor is fitted to the row and those
 * neighbours with their own holes. Each row with a hole is compared with every training row.
 */
public final class Ini extends LocalFactors {
  private static final Parameter<Integer> FACTORS =
      Parameter.integer(
              "factors", "the most factors in the first, global fill", 1, Integer.MAX_VALUE)
          .withDefault("4");

  public Ini() {
    super(FactorSearch.MAJORISATION);
  }

  @Override
  public String name() {
    return "ini";
  }

  @Override
  public String summary() {
    return "n-imls, with neighbours found after a first fill by imls";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Stream.concat(Stream.of(FACTORS), super.parameters().stream()).toList();
  }

  @Override
  Optional<FactorModel> firstFill(double[][] rows, Settings settings, Context context) {
    return Optional.of(
        GlobalFactors.learn(
            name(),
            rows,
            settings.get(FACTORS),
            FactorSearch.MAJORISATION,
            StoppingRule.of(settings),
            context));
  }
}
