package io.putback.methods.nn;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.folds.DuplicateRows;
import io.putback.kernels.neighbours.Query;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/**
 * A kernel smoother that can draw. A hole's residual is the leave-one-out error on a random donor
 * that has been given the same holes, so a row that knows little is scattered widely.
 */
record KernelSmoother(NeighbourModel smoother) implements FittedImputer {
  /** Random donors tried in the search for one that knows all that the row knows. */
  private static final int TRIES = 20;

  @Override
  public Fills fill(Table table, Context context) {
    return smoother.fill(table, context);
  }

  @Override
  public Fills draw(Table table, Context context) {
    DonorPool donors = smoother.donors();
    donors.announce(2 * table.missingCount(), context);
    DuplicateRows copies = DuplicateRows.of(donors.table());
    Table sample =
        donors.table().rows(donors.resample(context.acrossParts().derive("bootstrap").random()));
    NeighbourModel resampled =
        new NeighbourModel(donors.holding(sample), smoother.k(), smoother.weighting());
    return SequentialFill.fill(
        table,
        context,
        (current, wanted, round) -> {
          List<double[]> residuals =
              round.map(
                  table.columnCount(),
                  j -> residuals(current, copies, wanted.rows(j), j, round.derive(j)));
          return ResidualDraws.around(
              resampled.fill(current, wanted, round), current, wanted, sample, residuals, round);
        });
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return smoother.save(draws, context);
  }

  /** A residual for each of some holes in a numeric column. */
  private double[] residuals(
      Table table, DuplicateRows copies, int[] rows, int column, Context context) {
    DonorPool donors = smoother.donors();
    Column cells = donors.table().column(column);
    if (cells.hasLabels() || rows.length == 0) {
      return new double[0];
    }
    int[] known = cells.knownRows();
    double mean = cells.mean();
    int[] standIns = new int[rows.length];
    double[] residuals = new double[rows.length];
    IntFunction<Query> queries =
        i -> {
          standIns[i] = standIn(table, rows[i], known, context.derive(rows[i]).random());
          double[] point = donors.geometry().point(donors.table(), standIns[i]);
          Arrays.stream(RowHoles.holes(table, rows[i])).forEach(j -> point[j] = Double.NaN);
          return Query.knowing(point, column).skipping(copies.group(standIns[i]));
        };
    donors
        .search()
        .forEach(
            rows.length,
            queries,
            smoother.k(),
            context,
            (i, lists) ->
                residuals[i] =
                    cells.value(standIns[i])
                        - (lists[0].size() == 0
                            ? mean
                            : donors
                                .average(column, lists[0], smoother.weighting().of(lists[0]))[0]));
    return residuals;
  }

  private int standIn(Table table, int row, int[] candidates, RandomGenerator random) {
    int best = candidates[0];
    long fewest = Long.MAX_VALUE;
    for (int attempt = 0; attempt < TRIES && fewest > 0; attempt++) {
      int donor = candidates[random.nextInt(candidates.length)];
      long lacking =
          Arrays.stream(RowHoles.holes(smoother.donors().table(), donor))
              .filter(j -> !table.isMissing(row, j))
              .count();
      if (lacking < fewest) {
        fewest = lacking;
        best = donor;
      }
    }
    return best;
  }
}
