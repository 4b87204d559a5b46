package io.putback.methods.nn;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.neighbours.Query;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Fills all the holes of a row from one search, in which every column counts alike. */
record NeighbourModel(DonorPool donors, int k, Weighting weighting) implements FittedImputer {
  private static final int ROWS_PER_STEP = 128;
  private static final int[] SIZES = {1, 2, 3, 4, 5, 7, 10, 14, 20, 28, 40, 60};

  /** The k nearest, with k given or tuned. */
  static NeighbourModel nearest(DonorPool donors, Settings settings, Context context) {
    NearestWeighting.Share share = settings.get(NeighbourParameters.WEIGHTS);
    int[] sizes = settings.find(NeighbourParameters.K).map(k -> new int[] {k}).orElse(SIZES);
    List<NearestWeighting> candidates =
        Arrays.stream(sizes).mapToObj(k -> new NearestWeighting(k, share)).toList();
    DonorPool tied = donors.withTies();
    NearestWeighting best =
        Tuner.choose(
            tied, sizes[sizes.length - 1], candidates, "k", NearestWeighting::k, settings, context);
    return new NeighbourModel(tied, best.k(), best);
  }

  /** The plain mean or vote of the k nearest. */
  static NeighbourModel nearest(DonorPool donors, int k) {
    return new NeighbourModel(donors, k, new NearestWeighting(k, NearestWeighting.Share.EQUAL));
  }

  /** Kernel weights, with the bandwidth given or tuned. */
  static NeighbourModel smooth(DonorPool donors, Settings settings, Context context) {
    int k = settings.get(NeighbourParameters.MOST_NEIGHBOURS);
    List<KernelWeighting> candidates = KernelWeighting.candidates(donors, settings);
    return new NeighbourModel(
        donors,
        k,
        Tuner.choose(
            donors, k, candidates, "bandwidth", KernelWeighting::bandwidth, settings, context));
  }

  static NeighbourModel restore(State state, Settings settings) {
    Weighting weighting =
        state.has("nearest")
            ? state.get("nearest", NearestWeighting.class)
            : KernelWeighting.of(state.get("bandwidth", Double.class), settings);
    return new NeighbourModel(DonorPool.restore(state), state.get("k", Integer.class), weighting);
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return donors
        .save()
        .map(
            state ->
                weighting instanceof KernelWeighting kernel
                    ? state.with("bandwidth", kernel.bandwidth())
                    : state.with("nearest", weighting))
        .map(state -> state.with("k", k));
  }

  @Override
  public Fills fill(Table table, Context context) {
    return fill(table, Cells.holes(table), context);
  }

  /** Fills only the wanted holes. */
  Fills fill(Table table, Cells wanted, Context context) {
    int[] rows = RowHoles.touched(table, wanted);
    donors.announce(rows.length, context);
    donors.search().prepare(rows.length, k, context);
    Fills.Builder fills = Fills.of(table);
    context.forEach(
        "Finding neighbours",
        (rows.length + ROWS_PER_STEP - 1) / ROWS_PER_STEP,
        step -> {
          int first = step * ROWS_PER_STEP;
          fill(
              table,
              wanted,
              Arrays.copyOfRange(rows, first, Math.min(first + ROWS_PER_STEP, rows.length)),
              fills,
              context);
        });
    return fills.build();
  }

  private void fill(Table table, Cells wanted, int[] rows, Fills.Builder fills, Context context) {
    int[][] holes = new int[rows.length][];
    Arrays.setAll(
        holes,
        i ->
            IntStream.range(0, table.columnCount())
                .filter(j -> wanted.contains(rows[i], j))
                .toArray());
    donors
        .search()
        .forEach(
            rows.length,
            i -> Query.knowing(donors.geometry().point(table, rows[i]), holes[i]),
            k,
            context,
            (i, lists) -> {
              for (int hole = 0; hole < lists.length; hole++) {
                donors.fill(fills, rows[i], holes[i][hole], lists[hole], weighting);
              }
            });
  }
}
