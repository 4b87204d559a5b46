package io.putback.generators.models;

import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import java.util.List;

/** A {@link FactorMixture} whose classes overlap, with n − 3 factors (Wasito 2003, 5.2.1). */
public final class Netlab implements Generator {
  @Override
  public String name() {
    return "netlab";
  }

  @Override
  public String summary() {
    return "five overlapping normal classes with a shared factor covariance";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return FactorMixture.parameters("three fewer than the columns");
  }

  @Override
  public Sample generate(Settings settings, Context context) {
    return FactorMixture.draw(false, settings, context);
  }
}
