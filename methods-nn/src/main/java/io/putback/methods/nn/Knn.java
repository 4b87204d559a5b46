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
 * The mean or vote of the k nearest rows that know the cell (Faisal 2018, 2.3.1 and 3.2). It costs
 * incomplete rows × donors × columns.
 */
public final class Knn implements Imputer {

  @Override
  public String name() {
    return "knn";
  }

  @Override
  public String summary() {
    return "the mean or vote of the k nearest rows that know the cell";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        NeighbourParameters.K,
        NeighbourParameters.WEIGHTS,
        NeighbourParameters.DISTANCE,
        Scale.PARAMETER,
        NeighbourParameters.CELLS,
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
