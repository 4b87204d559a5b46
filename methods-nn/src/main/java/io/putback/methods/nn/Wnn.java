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
 * Σ K(d / bandwidth) · cell / Σ K(d / bandwidth) over the nearest rows that know the cell (Faisal
 * 2018, 3.3 and 3.4). It costs incomplete rows × donors × columns.
 */
public final class Wnn implements Imputer {

  @Override
  public String name() {
    return "wnn";
  }

  @Override
  public String summary() {
    return "neighbours weighted by a kernel of their distance";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        NeighbourParameters.BANDWIDTH,
        NeighbourParameters.KERNEL,
        NeighbourParameters.MOST_NEIGHBOURS,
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
    return NeighbourModel.smooth(DonorPool.of(training, settings, context), settings, context);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return NeighbourModel.restore(state, settings);
  }
}
