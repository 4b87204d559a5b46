package io.putback.evaluation.estimate;

import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Interval;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** How wrong the fills of one table are likely to be, column by column and cell by cell. */
public final class ErrorEstimate {
  private final Map<String, JudgedColumn> columns;

  ErrorEstimate(Map<String, ? extends JudgedColumn> columns) {
    this.columns = Map.copyOf(columns);
  }

  /** The estimate that says nothing. */
  public static ErrorEstimate none() {
    return new ErrorEstimate(Map.of());
  }

  /** This estimate, with some columns as another judges them. */
  ErrorEstimate with(Set<String> names, ErrorEstimate other) {
    Map<String, JudgedColumn> both = new HashMap<>(columns);
    names.forEach(name -> other.find(name).ifPresent(column -> both.put(name, column)));
    return new ErrorEstimate(both);
  }

  /** Empty if the column has no fill, a single known value, or too few known cells to put back. */
  public Optional<ColumnError> column(String name) {
    return find(name).map(JudgedColumn::error);
  }

  /** The 90% interval of a filled number. */
  public Optional<Interval> interval(int row, String column) {
    return find(column).flatMap(estimate -> estimate.interval(row));
  }

  /** The chance that a filled label is right. */
  public OptionalDouble probability(int row, String column) {
    return find(column).map(estimate -> estimate.probability(row)).orElse(OptionalDouble.empty());
  }

  private Optional<JudgedColumn> find(String name) {
    return Optional.ofNullable(columns.get(name));
  }
}
