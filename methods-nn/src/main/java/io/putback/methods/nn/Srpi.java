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
 * Similar response pattern imputation: the cell of the row with the least sum of squared
 * differences, or the mean or vote of all that tie for it (Wasito 2003, 4.5.2). It costs incomplete
 * rows × donors × columns.
 */
public final class Srpi implements Imputer {

  @Override
  public String name() {
    return "srpi";
  }

  @Override
  public String summary() {
    return "similar response pattern: the nearest row, or the mean of those tied for nearest";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        NeighbourParameters.DISTANCE_OR_SQUARES, Scale.PARAMETER, NeighbourParameters.DONORS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    return NeighbourModel.nearest(DonorPool.of(training, settings, context).withTies(), 1);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return NeighbourModel.restore(state, settings);
  }
}
