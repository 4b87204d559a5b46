package io.putback.evaluation.estimate;

import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Interval;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** How wrong the fills of one table are likely to be, column by column and cell by cell. */
public final class ErrorEstimate {
  private final Map<String, ColumnEstimate> columns;

  ErrorEstimate(Map<String, ColumnEstimate> columns) {
    this.columns = Map.copyOf(columns);
  }

  /** The estimate that says nothing. */
  public static ErrorEstimate none() {
    return new ErrorEstimate(Map.of());
  }

  /** Empty if the column has no fill, or too few known cells to put any back. */
  public Optional<ColumnError> column(String name) {
    return find(name).map(ColumnEstimate::error);
  }

  /** The 90% interval of a filled number. */
  public Optional<Interval> interval(int row, String column) {
    return find(column).flatMap(estimate -> estimate.interval(row));
  }

  /** The chance that a filled label is right. */
  public OptionalDouble probability(int row, String column) {
    return find(column).map(estimate -> estimate.probability(row)).orElse(OptionalDouble.empty());
  }

  private Optional<ColumnEstimate> find(String name) {
    return Optional.ofNullable(columns.get(name));
  }
}
