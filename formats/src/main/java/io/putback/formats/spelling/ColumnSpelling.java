package io.putback.formats.spelling;

import io.putback.api.ColumnType;
import java.util.List;

/** How a column's cells are read and written. */
public interface ColumnSpelling {
  /** That of a column that is passed through. */
  ColumnSpelling IGNORED =
      new ColumnSpelling() {
        @Override
        public ColumnType type() {
          return ColumnType.IGNORED;
        }

        @Override
        public double read(String text) {
          return 0;
        }

        @Override
        public String write(double value) {
          return "";
        }
      };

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
