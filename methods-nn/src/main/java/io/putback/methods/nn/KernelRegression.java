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
import java.util.stream.IntStream;

/**
 * The Nadaraya-Watson estimate Σ K(d / bandwidth) · cell / Σ K(d / bandwidth), with the bandwidth
 * by leave-one-out: DS in Zhang, Jin and Zhu 2011, and GRNN in Abas 2010. A draw is their RS: it
 * resamples the donors, adds a leave-one-out residual, and is then known to the row's other holes.
 * It costs incomplete rows × donors × columns.
 */
public final class KernelRegression implements Imputer {
  private static final Parameter<Integer> K =
      NeighbourParameters.MOST_NEIGHBOURS.withDefault("200");
  private static final Parameter<Boolean> COMPLETE =
      Parameter.flag("complete", "whether only complete rows are donors, as in the papers")
          .withDefault("false");

  @Override
  public String name() {
    return "kernel";
  }

  @Override
  public String summary() {
    return "one pass of Nadaraya-Watson kernel regression; its draws add a resampled residual";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        NeighbourParameters.BANDWIDTH,
        NeighbourParameters.KERNEL,
        K,
        COMPLETE,
        NeighbourParameters.DISTANCE,
        Scale.PARAMETER,
        NeighbourParameters.CELLS,
        NeighbourParameters.DONORS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.DRAWS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    Table candidates = settings.get(COMPLETE) ? completeRows(training, context) : training;
    DonorPool donors =
        DonorPool.of(candidates, new ScaledDistance(training, settings), settings, context);
    return new KernelSmoother(NeighbourModel.smooth(donors, settings, context));
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return new KernelSmoother(NeighbourModel.restore(state, settings));
  }

  private static Table completeRows(Table training, Context context) {
    int[] rows =
        IntStream.range(0, training.rowCount())
            .filter(row -> RowHoles.holes(training, row).length == 0)
            .toArray();
    if (rows.length >= Math.min(2, training.rowCount())) {
      return training.rows(rows);
    }
    context.warn("kernel found fewer than two complete rows, so incomplete rows are donors too.");
    return training;
  }
}
