package io.putback.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.date_from_unix_date;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.rint;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.when;

import io.putback.api.ColumnType;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;

/**
 * The kinds of Spark column that can be filled, and their way to plain cells (a double, a string or
 * null) and back.
 */
enum Kind {
  NUMBER(ColumnType.NUMERIC),
  DATE(ColumnType.DATE),
  STRING(ColumnType.CATEGORICAL),
  BOOLEAN(ColumnType.CATEGORICAL);

  private static final double DAY = 86_400;

  private final ColumnType type;

  Kind(ColumnType type) {
    this.type = type;
  }

  static Optional<Kind> of(DataType type) {
    if (type instanceof NumericType) {
      return Optional.of(NUMBER);
    } else if (type instanceof DateType) {
      return Optional.of(DATE);
    } else if (type instanceof StringType) {
      return Optional.of(STRING);
    }
    return type instanceof BooleanType ? Optional.of(BOOLEAN) : Optional.empty();
  }

  ColumnType type() {
    return type;
  }

  /** A user's unit in those of a plain cell: dates are told in days, but held in seconds. */
  double unit() {
    return this == DATE ? DAY : 1;
  }

  DataType plainType() {
    return type.hasLabels() ? DataTypes.StringType : DataTypes.DoubleType;
  }

  /** The plain cells, in which every hole is null. */
  Column plain(Column column, DataType stored) {
    return switch (this) {
      case NUMBER -> {
        // Widened directly, the float 0.1 would have seventeen decimals, and so would the fills.
        Column digits = stored instanceof FloatType ? column.cast(DataTypes.StringType) : column;
        yield nanvl(digits.cast(DataTypes.DoubleType), lit(null).cast(DataTypes.DoubleType));
      }
      case DATE -> unix_date(column).multiply(DAY);
      case STRING, BOOLEAN -> column.cast(DataTypes.StringType);
    };
  }

  /** The column with plain fills in its holes. Known cells never pass through a double. */
  Column filled(Column column, DataType stored, Column fills) {
    Column typed =
        switch (this) {
          case NUMBER -> within(fills, stored).cast(stored);
          case DATE -> date_from_unix_date(rint(fills.divide(DAY)).cast(DataTypes.IntegerType));
          case STRING, BOOLEAN -> fills.cast(stored);
        };
    Column hole = isFloating(stored) ? column.isNull().or(column.isNaN()) : column.isNull();
    return coalesce(when(hole, typed), column);
  }

  private static boolean isFloating(DataType type) {
    return type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType);
  }

  /** The nearest numbers that a type can hold; a bare cast would truncate or overflow. */
  private static Column within(Column numbers, DataType type) {
    if (isFloating(type)) {
      return type instanceof FloatType
          ? clamp(numbers, -Float.MAX_VALUE, Float.MAX_VALUE)
          : numbers;
    }
    if (type instanceof DecimalType decimal) {
      double beyond = Math.pow(10, decimal.precision() - decimal.scale());
      double most = Math.min(beyond - Math.pow(10, -decimal.scale()), beyond * (1 - 1e-15));
      return clamp(numbers, -most, most);
    }
    double beyond = Math.pow(2, 8 * type.defaultSize() - 1);
    return clamp(rint(numbers), -beyond, Math.floor(Math.nextDown(beyond)));
  }

  private static Column clamp(Column numbers, double least, double most) {
    return when(numbers.lt(least), least).when(numbers.gt(most), most).otherwise(numbers);
  }
}
