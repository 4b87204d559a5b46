package io.putback.methods.regression.chain;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.State;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Draws for new rows from the models of one long run of the Gibbs sampler, so that a saved model
 * needs no rows. A draw replays one of the run's overlapping stretches, with new noise.
 *
 * @param length the sweeps in a stretch
 * @param starts for each column, a few values that are spread as its cells are
 */
record SampledSweeps(List<Map<Integer, ColumnModel>> sweeps, int length, double[][] starts) {
  private static final int STRETCHES = 32;
  private static final int THINNING = 2;
  private static final int STARTS = 20;

  static SampledSweeps of(ChainedEquations chain, Fills guesses, Context context) {
    int length = chain.drawSweeps();
    return new SampledSweeps(
        chain.sample(guesses, length + THINNING * (STRETCHES - 1), context),
        length,
        chain.training().columns().stream().map(SampledSweeps::starts).toArray(double[][]::new));
  }

  private static double[] starts(Column column) {
    if (!column.hasLabels()) {
      return new double[] {column.mean() - column.deviation(), column.mean() + column.deviation()};
    }
    double[] known = column.knownValues();
    Arrays.sort(known);
    return IntStream.range(0, STARTS)
        .mapToDouble(i -> known[(int) ((i + 0.5) / STARTS * known.length)])
        .toArray();
  }

  State save(ModelKinds kinds) {
    return State.of("sweeps", kinds.save(sweeps)).with("length", length).with("starts", starts);
  }

  static SampledSweeps restore(State state, ModelKinds kinds) {
    return new SampledSweeps(
        kinds.restore(state, "sweeps"),
        state.get("length", Integer.class),
        state.get("starts", double[][].class));
  }

  /** Redraws the columns to visit of a table with its first fill. */
  Fills draw(WorkingTable data, int[] visits, Context context) {
    int first = THINNING * context.acrossParts().derive("stretch").random().nextInt(STRETCHES);
    data.scatter(j -> starts[j], context.derive("new").random());
    for (int sweep = first; sweep < first + length; sweep++) {
      for (int column : visits) {
        context.checkCancelled();
        data.redraw(
            column,
            Objects.requireNonNull(sweeps.get(sweep).get(column)),
            context.derive(sweep).derive(column));
      }
    }
    return data.fills();
  }
}
