package io.putback.methods.series;

import io.putback.api.Column;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.kernels.series.Timeline;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The training rows, which are neighbours of the rows of a later table too.
 *
 * @param rowOrder whether, with no time column, the order of a unit's rows stands for the time
 */
record History(Table training, Roles roles, boolean rowOrder) {
  Timeline timeline(Table table) {
    return rowOrder ? Timeline.inRowOrder(table, roles) : Timeline.of(table, roles);
  }

  /**
   * The table's rows, and after them the training rows that it does not repeat. The order of rows
   * cannot relate two tables, so without a time only clusters are joined.
   */
  Table around(Table table) {
    boolean timed = roles.time().filter(training::has).isPresent();
    if ((!timed && rowOrder)
        || roles.columns().stream()
            .filter(training::has)
            .allMatch(name -> table.column(name).equals(training.column(name)))) {
      return table;
    }
    Table both = Table.of(table.columns().stream().map(this::followedByTraining).toList());
    Timeline line = Timeline.of(both, roles);
    boolean[] repeated = new boolean[both.rowCount()];
    for (int unit = 0; unit < line.units(); unit++) {
      for (int at = line.start(unit) + 1; at < line.end(unit); at++) {
        int before = line.row(at - 1);
        repeated[line.row(at)] =
            line.row(at) >= table.rowCount()
                && line.time(at) == line.time(at - 1)
                && (before < table.rowCount() || repeated[before]);
      }
    }
    return both.rows(IntStream.range(0, repeated.length).filter(row -> !repeated[row]).toArray());
  }

  private Column followedByTraining(Column column) {
    double[] earlier = training.column(column.name()).values();
    double[] cells = Arrays.copyOf(column.values(), column.size() + earlier.length);
    System.arraycopy(earlier, 0, cells, column.size(), earlier.length);
    return column.withValues(cells);
  }
}
