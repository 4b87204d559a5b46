package io.putback.kernels.series;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Fills;
import io.putback.api.Roles;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the known cells show of columns along a timeline, and the way to make fills obey.
 *
 * @param constants columns that have one value in each unit
 * @param counters columns that never fall within a unit, unless they start again
 */
public record UnitRules(List<String> constants, List<String> counters) {
  /** No rule. */
  public static final UnitRules NONE = new UnitRules(List.of(), List.of());

  /** A rule is believed when chance would keep it less often than e to the minus this. */
  private static final double EVIDENCE = 9;

  /** A typing error in one unit of this many does not undo a constant. */
  private static final int UNITS_PER_ERROR = 100;

  /** A counter may start again once in this many rises. */
  private static final int RISES_PER_RESET = 100;

  /** Copies the lists. */
  public UnitRules {
    constants = List.copyOf(constants);
    counters = List.copyOf(counters);
  }

  /** The rules that hold among a table's known cells. */
  public static UnitRules in(Table table, Roles roles, Timeline line) {
    List<String> constants = new ArrayList<>();
    List<String> counters = new ArrayList<>();
    for (Column column : table.columns()) {
      if (column.type() == ColumnType.IGNORED || roles.columns().contains(column.name())) {
        continue;
      }
      double[] cells = line.gather(column);
      if (isConstant(column, cells, line)) {
        constants.add(column.name());
      } else if (!column.hasLabels() && isCounter(cells, line)) {
        counters.add(column.name());
      }
    }
    return new UnitRules(constants, counters);
  }

  static boolean isConstant(Column column, double[] cells, Timeline line) {
    int repeats = 0;
    int repeating = 0;
    int mixed = 0;
    for (int unit = 0; unit < line.units(); unit++) {
      long known = known(cells, line, unit);
      if (known > 1) {
        repeating++;
        boolean same = !Double.isNaN(sole(cells, line, unit));
        mixed += same ? 0 : 1;
        repeats += same ? (int) known - 1 : 0;
      }
    }
    return repeating > 1
        && mixed <= repeating / UNITS_PER_ERROR
        && -repeats * StrictMath.log(Ranks.of(column).coincidence() + 1e-9) > EVIDENCE * (1 + mixed)
        && (mixed == 0 || isRareError(cells, line, mixed));
  }

  /** A rare event, such as a death, also leaves most units unmixed, but all with the same value. */
  private static boolean isRareError(double[] cells, Timeline line, int mixed) {
    double[] values = new double[line.units()];
    Arrays.setAll(values, unit -> sole(cells, line, unit));
    double differing = 1 - Ranks.of(Column.numeric("", values)).coincidence();
    return differing * line.units() > 20.0 * mixed;
  }

  private static long known(double[] cells, Timeline line, int unit) {
    long known = 0;
    for (int at = line.start(unit); at < line.end(unit); at++) {
      known += Double.isNaN(cells[at]) ? 0 : 1;
    }
    return known;
  }

  /** The one value of a unit's known cells; NaN if there is none, or several. */
  private static double sole(double[] cells, Timeline line, int unit) {
    double value = Double.NaN;
    for (int at = line.start(unit); at < line.end(unit); at++) {
      if (Double.isNaN(value)) {
        value = cells[at];
      } else if (!Double.isNaN(cells[at]) && cells[at] != value) {
        return Double.NaN;
      }
    }
    return value;
  }

  private static boolean isCounter(double[] cells, Timeline line) {
    int rises = 0;
    int resets = 0;
    for (int unit = 0; unit < line.units(); unit++) {
      int last = -1;
      for (int at = line.start(unit), end = line.timedEnd(unit); at < end; at++) {
        if (Double.isNaN(cells[at])) {
          continue;
        }
        if (last >= 0 && line.time(at) > line.time(last)) {
          if (cells[at] > cells[last]) {
            rises++;
          } else if (cells[at] < cells[last]) {
            if (cells[at] < 0 || cells[at] > cells[last] / 2) {
              return false;
            }
            resets++;
          }
        }
        last = at;
      }
    }
    return rises * StrictMath.log(2) > EVIDENCE && resets <= rises / RISES_PER_RESET;
  }

  /** The number of units whose known cells break a constant, or of times that a counter falls. */
  public int broken(Column column, Timeline line) {
    double[] cells = line.gather(column);
    int broken = 0;
    for (int unit = 0; unit < line.units(); unit++) {
      if (constants.contains(column.name())) {
        broken += known(cells, line, unit) > 1 && Double.isNaN(sole(cells, line, unit)) ? 1 : 0;
        continue;
      }
      double last = Double.NaN;
      for (int at = line.start(unit), end = line.timedEnd(unit); at < end; at++) {
        broken += cells[at] < last ? 1 : 0;
        last = Double.isNaN(cells[at]) ? last : cells[at];
      }
    }
    return broken;
  }

  /** The table with each constant copied into the holes of the units that know it. */
  public Table copied(Table table, Timeline line) {
    Table copied = table;
    for (String name : constants) {
      if (table.has(name) && table.column(name).missingCount() > 0) {
        double[] cells = line.gather(table.column(name));
        double[] values = table.column(name).values();
        for (int unit = 0; unit < line.units(); unit++) {
          double value = sole(cells, line, unit);
          for (int at = line.start(unit); at < line.end(unit) && !Double.isNaN(value); at++) {
            values[line.row(at)] = value;
          }
        }
        copied = copied.with(table.column(name).withValues(values));
      }
    }
    return copied;
  }

  /**
   * Fills of a table that obey the rules.
   *
   * @param raw fills of the table or of its {@link #copied} form
   * @param left the columns whose holes stay
   * @param draws whether they are draws, whose spread must be kept
   */
  public Fills obeyed(Table table, Timeline line, Fills raw, List<String> left, boolean draws) {
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < table.columnCount(); j++) {
      Column column = table.column(j);
      if (column.missingCount() == 0 || left.contains(column.name())) {
        continue;
      }
      int from = raw.table().indexOf(column.name());
      if (constants.contains(column.name())) {
        double[] cells = line.gather(column);
        for (int unit = 0; unit < line.units(); unit++) {
          share(new Target(column, j, raw, from, fills), cells, line, unit, draws);
        }
        continue;
      }
      for (int row : column.missingRows()) {
        fills.copy(row, j, raw, row, from);
      }
      if (counters.contains(column.name())) {
        double[] cells = line.gather(raw.table().column(from));
        Monotone.impose(line.gather(column), cells, line, draws);
        for (int at = 0; at < cells.length; at++) {
          if (column.isMissing(line.row(at))) {
            fills.set(line.row(at), j, cells[at]);
          }
        }
      }
    }
    return fills.build();
  }

  private record Target(Column column, int index, Fills raw, int from, Fills.Builder fills) {}

  /** One value for a unit: its known one, or else the first draw, or else the guesses' mean. */
  private static void share(Target target, double[] cells, Timeline line, int unit, boolean draws) {
    Column column = target.column;
    double sole = sole(cells, line, unit);
    boolean unknown = known(cells, line, unit) == 0;
    double[] mean = new double[column.hasLabels() ? column.labels().size() : 1];
    double doubt = 0;
    int end = unknown && !draws ? line.end(unit) : line.start(unit);
    for (int at = line.start(unit), count = end - at; at < end; at++) {
      int row = line.row(at);
      double[] guess =
          column.hasLabels()
              ? target.raw.probabilities(row, target.from)
              : new double[] {target.raw.table().value(row, target.from)};
      Arrays.setAll(mean, label -> mean[label] + guess[label] / count);
      doubt += target.raw.doubt(row, target.from) / count;
    }
    for (int at = line.start(unit); at < line.end(unit); at++) {
      int row = line.row(at);
      if (!column.isMissing(row)) {
        continue;
      }
      if (!Double.isNaN(sole)) {
        target.fills.set(row, target.index, sole);
      } else if (draws || !unknown) {
        int source = unknown ? line.row(line.start(unit)) : row;
        target.fills.copy(row, target.index, target.raw, source, target.from);
      } else if (column.hasLabels()) {
        target.fills.setProbabilities(row, target.index, mean);
      } else {
        target.fills.set(row, target.index, mean[0]);
        target.fills.setDoubt(row, target.index, doubt);
      }
    }
  }
}
