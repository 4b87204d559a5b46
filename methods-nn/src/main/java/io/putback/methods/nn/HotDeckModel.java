package io.putback.methods.nn;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** Copies each fill from one donor. */
final class HotDeckModel implements FittedImputer {
  private final DonorPool pool;
  private final Table donors;
  private final DonorSets sets;
  private final int k;
  private final int[][] knownRows;
  private final double[] middles;

  HotDeckModel(DonorPool donors, double[] weights, int k) {
    this.pool = donors;
    this.donors = donors.table();
    this.sets = new DonorSets(donors, weights);
    this.k = k;
    knownRows = this.donors.columns().stream().map(Column::knownRows).toArray(int[][]::new);
    middles = this.donors.columns().stream().mapToDouble(HotDeckModel::middle).toArray();
  }

  /** The mode or the lower median: unlike a mean, a value that occurs. */
  private static double middle(Column column) {
    if (column.hasLabels()) {
      return column.mode();
    }
    double[] known = column.knownValues();
    Arrays.sort(known);
    return known[(known.length - 1) / 2];
  }

  @Override
  public Fills fill(Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    AtomicLong alone = new AtomicLong();
    long relaxed =
        sets.find(
            table,
            1,
            false,
            context,
            (row, column, found) -> {
              alone.addAndGet(found.length == 0 ? 1 : 0);
              fills.set(
                  row,
                  column,
                  found.length == 0 ? middles[column] : donors.value(found[0], column));
            });
    warn(relaxed, alone.get(), "the column's median or mode", context);
    return fills.build();
  }

  /**
   * Donors race for each row, at speeds that are Bayesian-bootstrap weights. A donor has one time
   * for all the holes of a row, so they go to the same donor wherever their lists agree.
   */
  @Override
  public Fills draw(Table table, Context context) {
    RandomGenerator random = context.acrossParts().derive("bootstrap").random();
    double[] speeds =
        DoubleStream.generate(random::nextExponential).limit(donors.rowCount()).toArray();
    Fills.Builder fills = Fills.of(table);
    AtomicLong alone = new AtomicLong();
    long relaxed =
        sets.find(
            table,
            k,
            true,
            context,
            (row, column, found) -> {
              alone.addAndGet(found.length == 0 ? 1 : 0);
              int winner =
                  winner(
                      found.length == 0 ? knownRows[column] : found, speeds, context.derive(row));
              fills.set(row, column, donors.value(winner, column));
            });
    warn(relaxed, alone.get(), "a random donor", context);
    return fills.build();
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return pool.save();
  }

  private static int winner(int[] candidates, double[] speeds, Context race) {
    double[] times = new double[candidates.length];
    Arrays.setAll(
        times, i -> race.derive(candidates[i]).random().nextExponential() / speeds[candidates[i]]);
    return candidates[Tuner.least(times)];
  }

  private static void warn(long relaxed, long alone, String fallback, Context context) {
    if (relaxed > 0) {
      context.warn(
          "For "
              + cells(relaxed)
              + ", hotdeck found no donor that knows all that the row knows, and used the nearest by the columns that they share.");
    }
    if (alone > 0) {
      context.warn(
          "For "
              + cells(alone)
              + ", hotdeck found no donor that shares a column with the row, and used "
              + fallback
              + ".");
    }
  }

  private static String cells(long count) {
    return count + (count == 1 ? " cell" : " cells");
  }
}
