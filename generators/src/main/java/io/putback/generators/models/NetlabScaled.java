package io.putback.generators.models;

import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Settings;
import java.util.List;

/**
 * A {@link FactorMixture} with ⌊n/2⌋ factors. Class i has its mean multiplied by b, uniform on (5,
 * 15), and its covariance by 0.8 i b. Wasito 2003, 5.2.3.
 */
public final class NetlabScaled implements Generator {
  @Override
  public String name() {
    return "netlab-scaled";
  }

  @Override
  public String summary() {
    return "five well separated normal classes of different spreads";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return FactorMixture.parameters("half the columns");
  }

  @Override
  public Sample generate(Settings settings, Context context) {
    return FactorMixture.draw(true, settings, context);
  }
}
