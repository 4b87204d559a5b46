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
 * Kernel regression of each hole on the rest of its row, repeated with the last fills as data until
 * their mean and variance settle (Zhang, Jin and Zhu 2011, 3). The bandwidth is chosen once, by
 * leave-one-out on the known cells. A pass costs holes × rows × columns.
 */
public final class Niia implements Imputer {

  @Override
  public String name() {
    return "niia";
  }

  @Override
  public String summary() {
    return "iterated kernel regression, in which filled rows are donors too";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        NeighbourParameters.BANDWIDTH,
        NeighbourParameters.KERNEL,
        NeighbourParameters.MOST_NEIGHBOURS,
        NeighbourParameters.ITERATIONS,
        ClassThresholds.THRESHOLD,
        ClassThresholds.SHARES,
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
    return new IteratedModel(
        name(),
        NeighbourModel.smooth(DonorPool.of(training, settings, context), settings, context),
        settings,
        context);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return new IteratedModel(state, settings);
  }
}
