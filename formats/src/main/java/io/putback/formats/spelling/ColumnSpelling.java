package io.putback.formats.spelling;

import io.putback.api.ColumnType;
import java.util.List;

/**
 * How a column's cells are read and written. A saved model holds these records, by their
 * components' names.
 */
public sealed interface ColumnSpelling
    permits IgnoredSpelling, DatePattern, DateSpelling, LabelSpelling, NumberSpelling {
  /** That of a column that is passed through. */
  @SuppressWarnings("ClassInitializationDeadlock") // No other thread can reach that class first.
  ColumnSpelling IGNORED = new IgnoredSpelling();

  ColumnType type();

  default List<String> labels() {
    return List.of();
  }

  /** Whether values are seconds since midnight, which wrap at the next. */
  default boolean isTimeOfDay() {
    return false;
  }

  /** A known cell's value, or NaN if the text is not of this type. */
  double read(String text);

  String write(double value);
}
