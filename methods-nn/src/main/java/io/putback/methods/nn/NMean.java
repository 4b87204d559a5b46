package io.putback.methods.nn;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Scale;
import java.util.List;
import java.util.Set;

/**
 * The mean or vote of the k rows that know the cell and have the least sum of squared differences
 * over shared columns (Wasito 2003, 4.5.1). It costs incomplete rows × donors × columns.
 */
public final class NMean implements Imputer {
  private static final Parameter<Integer> K =
      Parameter.integer("k", "how many neighbours", 1, Integer.MAX_VALUE).withDefault("10");

  @Override
  public String name() {
    return "n-mean";
  }

  @Override
  public String summary() {
    return "Wasito's neighbours' mean: the ten nearest rows by the plain sum of squares";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        K,
        NeighbourParameters.WEIGHTS,
        NeighbourParameters.DISTANCE_OR_SQUARES,
        Scale.PARAMETER,
        NeighbourParameters.DONORS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    return NeighbourModel.nearest(DonorPool.of(training, settings, context), settings, context);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return NeighbourModel.restore(state, settings);
  }
}
