package io.putback.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The columns that say how a table's rows belong together. A method reads them from {@link
 * Context#roles}.
 *
 * @param time the column of dates or numbers that orders the rows
 * @param unit the column whose value is shared by the rows of one subject, site or cluster
 */
public record Roles(Optional<String> time, Optional<String> unit) {
  /** Independent rows. */
  public static final Roles NONE = new Roles(Optional.empty(), Optional.empty());

  /** Refuses one column in both roles. */
  public Roles {
    if (time.isPresent() && time.equals(unit)) {
      throw new OptionException(
          "Column '" + time.get() + "' cannot be both the time and the unit; choose one.");
    }
  }

  /** These roles with a time column. */
  public Roles withTime(String column) {
    return new Roles(Optional.of(column), unit);
  }

  /** These roles with a unit column. */
  public Roles withUnit(String column) {
    return new Roles(time, Optional.of(column));
  }

  /** Whether there is neither a time nor a unit. */
  public boolean isEmpty() {
    return time.isEmpty() && unit.isEmpty();
  }

  /** The columns that have a role. */
  public List<String> columns() {
    return Stream.concat(time.stream(), unit.stream()).toList();
  }
}
