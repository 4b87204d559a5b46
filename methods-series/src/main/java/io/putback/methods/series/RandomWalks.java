package io.putback.methods.series;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.series.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fills each column as a random walk that is seen without noise.
 *
 * @param bridges whether the known cell after a gap counts too
 * @param rates for each column, a number's variance or a label's changes, per unit of time
 * @param steps for each column, the count of steps behind its rate
 */
record RandomWalks(History history, boolean bridges, double[] rates, double[] steps)
    implements FittedImputer {
  static RandomWalks fit(History history, boolean bridges) {
    Table training = history.training();
    Timeline line = history.timeline(training);
    double[] rates = new double[training.columnCount()];
    double[] steps = new double[rates.length];
    for (int j = 0; j < rates.length; j++) {
      Column column = training.column(j);
      double[] cells = line.gather(column);
      double time = 0;
      for (int unit = 0; unit < line.units(); unit++) {
        for (int at = line.start(unit), last = -1; at < line.end(unit); at++) {
          if (last >= 0 && !Double.isNaN(cells[at]) && line.time(at) > line.time(last)) {
            double step = cells[at] - cells[last];
            rates[j] += column.hasLabels() ? Math.abs(Math.signum(step)) : step * step;
            time += line.time(at) - line.time(last);
            steps[j]++;
          }
          last = Double.isNaN(cells[at]) ? last : at;
        }
      }
      rates[j] = time > 0 ? rates[j] / time : 0;
    }
    return new RandomWalks(history, bridges, rates, steps);
  }

  @Override
  public Fills fill(Table table, Context context) {
    return fills(table, false, context);
  }

  @Override
  public Fills draw(Table table, Context context) {
    return fills(table, true, context);
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return Optional.of(State.of("walks", this).withRows(history.training().rowCount()));
  }

  private Fills fills(Table table, boolean draws, Context context) {
    Table around = history.around(table);
    Timeline line = history.timeline(around);
    Fills.Builder fills = Fills.of(table);
    List<String> roles = history.roles().columns();
    List<Integer> strays =
        context.map(
            table.columnCount(),
            j -> {
              Column column = table.column(j);
              if (column.missingCount() == 0 || roles.contains(column.name())) {
                return 0;
              }
              RandomGenerator random = draws ? context.derive(column.name()).random() : null;
              return new Walk(line, line.gather(around.column(j)), j, table, fills, random).run();
            });
    int count = strays.stream().mapToInt(Integer::intValue).sum();
    if (count > 0) {
      context.warn(
          count
              + (count == 1 ? " cell has" : " cells have")
              + " no known neighbour in time, so the column's "
              + (draws ? "known values were drawn from" : "mean or mode was used")
              + " there; kalman-regression would use the other columns.");
    }
    return fills.build();
  }

  /** One column's pass; with no random stream it gives best guesses. */
  private final class Walk {
    private final Timeline line;
    private final double[] cells;
    private final int index;
    private final Table table;
    private final Fills.Builder fills;
    private final @Nullable RandomGenerator random;
    private final Column trained;
    private final double[] pool;
    private final double[] shares;
    private final double rate;
    private int strays;

    Walk(
        Timeline line,
        double[] cells,
        int index,
        Table table,
        Fills.Builder fills,
        @Nullable RandomGenerator random) {
      this.line = line;
      this.cells = cells;
      this.index = index;
      this.table = table;
      this.fills = fills;
      this.random = random;
      trained = history.training().column(index);
      pool = trained.knownValues();
      shares = trained.shares();
      double count = steps[index] + 1;
      rate = rates[index] * (random == null ? 1 : count / Variates.chiSquared(count, random));
    }

    /** Returns the number of holes that had no neighbour. */
    int run() {
      for (int unit = 0; unit < line.units(); unit++) {
        int start = line.start(unit);
        int end = line.timedEnd(unit);
        for (int from = start; from < end; from++) {
          int to = from;
          while (to < end && Double.isNaN(cells[to])) {
            to++;
          }
          if (from > start) {
            gap(from - 1, to, 1, bridges && to < end);
          } else if (to < end) {
            gap(to, from - 1, -1, false);
          } else {
            IntStream.range(from, to).forEach(this::stray);
          }
          from = to;
        }
        IntStream.range(end, line.end(unit)).forEach(this::stray);
      }
      return strays;
    }

    private boolean isWanted(int at) {
      return line.row(at) < table.rowCount() && table.isMissing(line.row(at), index);
    }

    private void stray(int at) {
      if (isWanted(at)) {
        strays++;
        if (random != null) {
          fills.set(line.row(at), index, pool[random.nextInt(pool.length)]);
        } else if (trained.hasLabels()) {
          fills.setProbabilities(line.row(at), index, shares);
        } else {
          fills.set(line.row(at), index, trained.mean());
          fills.setDoubt(line.row(at), index, trained.deviation());
        }
      }
    }

    /** Walks from a known position up to {@code stop}, which is known too if it is a bridge. */
    private void gap(int known, int stop, int direction, boolean bridge) {
      int last = known;
      for (int at = known + direction; at != stop; at += direction) {
        double since = Math.abs(line.time(at) - line.time(last));
        double whole = bridge ? line.time(stop) - line.time(last) : 0;
        double share = !bridge ? 0 : whole > 0 ? since / whole : 0.5;
        double target = cells[bridge ? stop : last];
        if (trained.hasLabels()) {
          label(at, cells[last], target, share, StrictMath.exp(-rate * since * (1 - share)));
        } else {
          double deviation = Math.sqrt(rate * since * (1 - share));
          cells[at] = cells[last] + share * (target - cells[last]);
          cells[at] += random == null ? 0 : deviation * random.nextGaussian();
          if (isWanted(at)) {
            fills.set(line.row(at), index, cells[at]);
            fills.setDoubt(line.row(at), index, deviation);
          }
        }
        last = random == null ? last : at;
      }
    }

    private void label(int at, double before, double after, double share, double lasting) {
      if (random != null) {
        cells[at] = random.nextDouble() < share ? after : before;
        cells[at] = random.nextDouble() < lasting ? cells[at] : pool[random.nextInt(pool.length)];
        if (isWanted(at)) {
          fills.set(line.row(at), index, cells[at]);
        }
      } else if (isWanted(at)) {
        // The other labels are evenly unlikely, so that the neighbour's always comes first.
        double[] weights = new double[shares.length];
        Arrays.fill(weights, Math.min(0.99, 1 - lasting) / weights.length);
        weights[(int) before] += (1 - share + 1e-9) * Math.max(0.01, lasting);
        weights[(int) after] += share * Math.max(0.01, lasting);
        fills.setProbabilities(line.row(at), index, weights);
      }
    }
  }
}
