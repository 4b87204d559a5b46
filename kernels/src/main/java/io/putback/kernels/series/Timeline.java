package io.putback.kernels.series;

import io.putback.api.Column;
import io.putback.api.Roles;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A table's rows, unit by unit and within a unit by time. A <em>position</em> is a row's place in
 * that order.
 *
 * <p>A row with a hole in its unit is a unit of its own. A row with a hole in its time stands at
 * the end of its unit, and is nobody's neighbour. A role whose column the table lacks is no role.
 */
public final class Timeline {
  /** A sample of a long series is this many stretches, spread over its span. */
  private static final int STRETCHES = 4;

  /** A sample of long series keeps at least this many of them, and shortens them instead. */
  private static final int LEAST_UNITS = 12;

  private final int[] rows;
  private final int[] starts;
  private final double[] times;
  private final boolean timed;

  private Timeline(int[] rows, int[] starts, double[] times, boolean timed) {
    this.rows = rows;
    this.starts = starts;
    this.times = times;
    this.timed = timed;
  }

  /** Without a time, the rows of a unit have no order, and all their times are NaN. */
  public static Timeline of(Table table, Roles roles) {
    return of(
        ranks(table, roles.time()),
        ranks(table, roles.unit()).orElseGet(() -> Ranks.constant(table.rowCount())));
  }

  /** Like {@link #of}, but without a time the rows of a unit are one step apart, as they stand. */
  public static Timeline inRowOrder(Table table, Roles roles) {
    Timeline line = of(table, roles);
    if (line.timed) {
      return line;
    }
    double[] times = new double[line.size()];
    for (int unit = 0; unit < line.units(); unit++) {
      for (int at = line.start(unit); at < line.end(unit); at++) {
        times[at] = at - line.start(unit);
      }
    }
    return new Timeline(line.rows, line.starts, times, true);
  }

  private static Optional<Ranks> ranks(Table table, Optional<String> name) {
    return name.filter(table::has).map(table::column).map(Ranks::of);
  }

  static Timeline of(Optional<Ranks> time, Ranks unit) {
    int[] given = IntStream.range(0, unit.codes().length).toArray();
    int[] rows = unit.sort(time.map(ranks -> ranks.sort(given)).orElse(given));
    int[] codes = unit.codes();
    int[] starts =
        IntStream.rangeClosed(0, rows.length)
            .filter(
                at ->
                    at == 0
                        || at == rows.length
                        || codes[rows[at]] != codes[rows[at - 1]]
                        || codes[rows[at]] == unit.count())
            .toArray();
    double[] times = new double[rows.length];
    Arrays.setAll(times, at -> time.isPresent() ? time.get().value(rows[at]) : Double.NaN);
    return new Timeline(rows, starts, times, time.isPresent());
  }

  /** The timeline of some of the table's rows, which are ascending and keep their times. */
  public Timeline within(int[] kept) {
    int[] indexes = new int[size()];
    Arrays.fill(indexes, -1);
    for (int i = 0; i < kept.length; i++) {
      indexes[kept[i]] = i;
    }
    int[] positions = IntStream.range(0, size()).filter(at -> indexes[rows[at]] >= 0).toArray();
    return new Timeline(
        Arrays.stream(positions).map(at -> indexes[rows[at]]).toArray(),
        IntStream.rangeClosed(0, kept.length)
            .filter(
                i -> i == 0 || i == kept.length || unitAt(positions[i]) != unitAt(positions[i - 1]))
            .toArray(),
        Arrays.stream(positions).mapToDouble(at -> times[at]).toArray(),
        timed);
  }

  /** The number of rows. */
  public int size() {
    return rows.length;
  }

  /** The number of units; 1 for a table that has rows but no unit. */
  public int units() {
    return starts.length - 1;
  }

  /** A unit's first position. */
  public int start(int unit) {
    return starts[unit];
  }

  /** The position after a unit's last. */
  public int end(int unit) {
    return starts[unit + 1];
  }

  /** The position after a unit's last row that has a time. */
  public int timedEnd(int unit) {
    int end = timed ? end(unit) : start(unit);
    while (end > start(unit) && Double.isNaN(times[end - 1])) {
      end--;
    }
    return end;
  }

  /** The unit of a position. */
  public int unitAt(int position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }

  /** The table's row at a position. */
  public int row(int position) {
    return rows[position];
  }

  /** The table's rows from a position up to another. */
  public IntStream rows(int from, int to) {
    return Arrays.stream(rows, from, to);
  }

  /** The time at a position, or NaN. */
  public double time(int position) {
    return times[position];
  }

  /** Whether the rows of a unit have an order. */
  public boolean timed() {
    return timed;
  }

  /** A column's cells, by position. */
  public double[] gather(Column column) {
    double[] cells = new double[rows.length];
    for (int at = 0; at < cells.length; at++) {
      cells[at] = column.value(rows[at]);
    }
    return cells;
  }

  /** The positive steps from one time of a unit to its next, ascending. */
  public double[] steps() {
    double[] steps = new double[size()];
    int count = 0;
    for (int unit = 0; unit < units(); unit++) {
      for (int at = start(unit) + 1; at < end(unit); at++) {
        if (times[at] > times[at - 1]) {
          steps[count++] = times[at] - times[at - 1];
        }
      }
    }
    Arrays.sort(steps, 0, count);
    return Arrays.copyOf(steps, count);
  }

  /**
   * About {@code most} rows, ascending, that keep their neighbours: whole units, and of long units
   * a few stretches. It is every row if there are no more.
   */
  public int[] sample(int most, RandomGenerator random) {
    if (size() <= most) {
      return IntStream.range(0, size()).toArray();
    }
    int[] order = IntStream.range(0, units()).toArray();
    int taken = 0;
    long total = 0;
    for (; taken < order.length && (total < most || taken < LEAST_UNITS); taken++) {
      int other = taken + random.nextInt(order.length - taken);
      int unit = order[other];
      order[other] = order[taken];
      order[taken] = unit;
      total += end(unit) - start(unit);
    }
    double share = total < 1.25 * most ? 1 : (double) most / total;
    IntStream.Builder chosen = IntStream.builder();
    for (int i = 0; i < taken; i++) {
      int length = end(order[i]) - start(order[i]);
      int stretches = share == 1 || share * length < 50 * STRETCHES ? 1 : STRETCHES;
      int each = (int) Math.ceil(share * length / stretches);
      for (int stretch = 0; stretch < stretches; stretch++) {
        int from =
            start(order[i]) + (int) ((long) (length - each) * stretch / Math.max(1, stretches - 1));
        IntStream.range(from, from + each).forEach(at -> chosen.add(rows[at]));
      }
    }
    return chosen.build().sorted().distinct().toArray();
  }
}
