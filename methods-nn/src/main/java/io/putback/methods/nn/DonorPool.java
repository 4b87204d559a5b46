package io.putback.methods.nn;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.neighbours.NeighbourSearch;
import io.putback.kernels.neighbours.Neighbours;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The rows that give values, and the search among them.
 *
 * @param table the donors as they were typed, in random order so that no tie or sample favours the
 *     top of a file
 * @param geometry the scaling and the distance
 * @param search finds rows of {@code table}
 */
record DonorPool(Table table, ScaledDistance geometry, NeighbourSearch search) {
  /** Cells compared in about a minute on one core. */
  private static final double LONG_RUN = 5e11;

  /** Settles a tied vote for the nearest donor's label. */
  private static final double CASTING_VOTE = 1 + 1e-9;

  static DonorPool of(Table training, Settings settings, Context context) {
    return of(training, new ScaledDistance(training, settings), settings, context);
  }

  static DonorPool of(
      Table candidates, ScaledDistance geometry, Settings settings, Context context) {
    return of(candidates.rows(rows(candidates, settings, context)), geometry);
  }

  /** The candidates that become donors, in their order. */
  static int[] rows(Table candidates, Settings settings, Context context) {
    int[] rows =
        IntStream.range(0, candidates.rowCount())
            .filter(row -> !RowHoles.isEmpty(candidates, row))
            .toArray();
    RowHoles.shuffle(rows, context.derive("donors").random());
    int most = settings.find(NeighbourParameters.DONORS).orElse(rows.length);
    return most < rows.length ? sample(candidates, rows, most) : rows;
  }

  /** Every row of a table, in its order. */
  static DonorPool of(Table table, ScaledDistance geometry) {
    return new DonorPool(table, geometry, geometry.search(table));
  }

  /** The first rows, and enough later ones that a sparse column keeps a tenth as many donors. */
  private static int[] sample(Table candidates, int[] shuffled, int most) {
    BitSet places = new BitSet();
    places.set(0, most);
    for (Column column : candidates.columns()) {
      IntStream.range(0, shuffled.length)
          .filter(place -> !column.isMissing(shuffled[place]))
          .limit(Math.max(1, most / 10))
          .forEach(places::set);
    }
    return places.stream().map(place -> shuffled[place]).toArray();
  }

  Optional<State> save() {
    return geometry
        .save()
        .map(
            state ->
                state
                    .with("donors", table)
                    .with("ties", search.hasTies())
                    .withRows(table.rowCount()));
  }

  static DonorPool restore(State state) {
    DonorPool donors = of(state.get("donors", Table.class), ScaledDistance.restore(state));
    return state.get("ties", Boolean.class) ? donors.withTies() : donors;
  }

  /** Other rows in the same geometry. */
  DonorPool holding(Table rows) {
    return of(rows, geometry);
  }

  /** These donors, with a search whose lists include whoever is tied with the last. */
  DonorPool withTies() {
    return new DonorPool(table, geometry, search.withTies());
  }

  /** The rows of a bootstrap sample. A column left with no known cell gets a row back. */
  int[] resample(RandomGenerator random) {
    int[] rows = random.ints(table.rowCount(), 0, table.rowCount()).toArray();
    IntStream rescued =
        table.columns().stream()
            .filter(column -> Arrays.stream(rows).allMatch(column::isMissing))
            .mapToInt(column -> column.knownRows()[random.nextInt(column.knownCount())]);
    return IntStream.concat(Arrays.stream(rows), rescued).toArray();
  }

  /** The weighted mean of some neighbours' cells, as one number or as each label's share. */
  double[] average(int column, Neighbours neighbours, double[] weights) {
    Column cells = table.column(column);
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    // Measured from the nearest cell, the mean of equal cells is exact.
    double nearest = cells.value(neighbours.row(0));
    if (!cells.hasLabels()) {
      double sum = 0;
      for (int rank = 1; rank < weights.length; rank++) {
        sum += weights[rank] * (cells.value(neighbours.row(rank)) - nearest);
      }
      return new double[] {nearest + sum / total};
    }
    double[] shares = new double[cells.labels().size()];
    for (int rank = 0; rank < weights.length; rank++) {
      shares[(int) cells.value(neighbours.row(rank))] += weights[rank] / total;
    }
    shares[(int) nearest] *= CASTING_VOTE;
    return shares;
  }

  /** Fills a hole from its neighbours. With none it stays a hole, and the catalogue falls back. */
  void fill(Fills.Builder fills, int row, int column, Neighbours neighbours, Weighting weighting) {
    if (neighbours.size() > 0) {
      double[] average = average(column, neighbours, weighting.of(neighbours));
      if (table.column(column).hasLabels()) {
        fills.setProbabilities(row, column, average);
      } else {
        fills.set(row, column, average[0]);
      }
    }
  }

  /** Warns if that many searches will take long. */
  void announce(long searches, Context context) {
    if (table.rowCount() > 20_000
        && (double) searches * table.rowCount() * table.columnCount() > LONG_RUN) {
      context.warn(
          "Comparing every incomplete row with all "
              + table.rowCount()
              + " donors will take minutes or more; add donors=10000 to the method to search a sample, or use auto.");
    }
  }
}
