package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.kernels.series.RoleSearch;
import java.util.Optional;

/**
 * What a pipeline knows of its table's time and unit.
 *
 * @param findsTime whether a time may still be found; not once one is given or ruled out
 * @param maxGap the longest run of missing times to fill
 */
record SeriesOptions(Roles roles, boolean findsTime, boolean findsUnit, int maxGap) {
  static final int ANY_GAP = Integer.MAX_VALUE;
  static final SeriesOptions USUAL = new SeriesOptions(Roles.NONE, true, true, ANY_GAP);

  SeriesOptions withTime(String column) {
    return new SeriesOptions(new Roles(named(column), roles.unit()), false, findsUnit, maxGap);
  }

  SeriesOptions withUnit(String column) {
    return new SeriesOptions(new Roles(roles.time(), named(column)), findsTime, false, maxGap);
  }

  private static Optional<String> named(String column) {
    return Optional.of(column).filter(name -> !name.isEmpty());
  }

  SeriesOptions withMaxGap(int times) {
    if (times < 0) {
      throw new OptionException("The longest gap to fill must be 0 or more, not " + times + ".");
    }
    return new SeriesOptions(roles, findsTime, findsUnit, times);
  }

  /** These options with the roles that the table shows, where none is given or ruled out. */
  SeriesOptions found(Table table) {
    checkColumns(table);
    Roles found = findsTime || findsUnit ? RoleSearch.in(table, roles) : roles;
    return withTime((findsTime ? found : roles).time().orElse(""))
        .withUnit((findsUnit ? found : roles).unit().orElse(""));
  }

  /** {@code rowOrder} says whether the method takes the order of the rows for a time. */
  void check(Table training, boolean rowOrder) {
    checkColumns(training);
    if (maxGap != ANY_GAP && roles.time().isEmpty() && !rowOrder) {
      throw new OptionException(
          "The setting `max-gap` counts missing times, but the table has no time column; name one with the setting `time`.");
    }
  }

  private void checkColumns(Table table) {
    for (String name : roles.columns()) {
      Column column = table.column(name);
      boolean time = roles.time().filter(name::equals).isPresent();
      String start = "Column '" + name + "' cannot be the " + (time ? "time" : "unit") + ": ";
      if (column.knownCount() == 0) {
        throw new DataException(start + "it has no known cell.");
      }
      if (time && column.type() == ColumnType.CATEGORICAL) {
        throw new DataException(
            start
                + "it holds text, such as '"
                + column.label(column.knownRows()[0])
                + "', and a time must be a date or a number. Use the setting `type` to make it a date, or ordinal with its labels in order.");
      }
      if (column.type() == ColumnType.IGNORED) {
        throw new DataException(
            start
                + (time
                    ? "it is ignored or holds text, and a time must be a date or a number. Use the setting `type` to make it a date or numeric."
                    : "it is ignored. Use the setting `type` to make it categorical."));
      }
    }
  }
}
