package io.putback.spark;

import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.date_from_unix_date;
import static org.apache.spark.sql.functions.hex;
import static org.apache.spark.sql.functions.is_valid_utf8;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.rint;
import static org.apache.spark.sql.functions.substr;
import static org.apache.spark.sql.functions.timestamp_add;
import static org.apache.spark.sql.functions.timestamp_diff;
import static org.apache.spark.sql.functions.timestamp_micros;
import static org.apache.spark.sql.functions.unhex;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.unix_micros;
import static org.apache.spark.sql.functions.when;

import io.putback.api.ColumnType;
import java.time.LocalDateTime;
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
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;

/**
 * The kinds of Spark column that can be filled, and their way to plain cells (a double, a string or
 * null) and back.
 */
enum CellKind {
  NUMBER(ColumnType.NUMERIC),
  DATE(ColumnType.DATE),
  TIMESTAMP(ColumnType.DATE),
  STRING(ColumnType.CATEGORICAL),
  BOOLEAN(ColumnType.CATEGORICAL),
  /** Numbers that stand for labels. Their plain cells are digits, which hold any long exactly. */
  CODE(ColumnType.CATEGORICAL);

  /** Dates are held in seconds since 1970. */
  static final double DAY = 86_400;

  private static final double MICROS = 1e6;

  /** Starts the hexadecimal spelling of bytes that are not UTF-8, which no Java string can hold. */
  private static final String BYTES = "\uFFFDbytes:";

  private final ColumnType type;

  CellKind(ColumnType type) {
    this.type = type;
  }

  static Optional<CellKind> of(DataType type) {
    if (type instanceof NumericType) {
      return Optional.of(NUMBER);
    } else if (type instanceof DateType) {
      return Optional.of(DATE);
    } else if (type instanceof TimestampType || type instanceof TimestampNTZType) {
      return Optional.of(TIMESTAMP);
    } else if (type instanceof StringType) {
      return Optional.of(STRING);
    }
    return type instanceof BooleanType ? Optional.of(BOOLEAN) : Optional.empty();
  }

  ColumnType type() {
    return type;
  }

  DataType plainType() {
    return type.hasLabels() ? DataTypes.StringType : DataTypes.DoubleType;
  }

  /** Whether a cell is null or NaN. */
  static Column isEmpty(Column column, DataType stored) {
    return isFloating(stored) ? column.isNull().or(column.isNaN()) : column.isNull();
  }

  /** The plain value of a known cell. */
  Column plain(Column column, DataType stored) {
    Column text = column.cast(DataTypes.StringType);
    return switch (this) {
      // Widened directly, the float 0.1 would have seventeen decimals, and so would the fills.
      case NUMBER -> (stored instanceof FloatType ? text : column).cast(DataTypes.DoubleType);
      case DATE -> unix_date(column).multiply(DAY);
      case TIMESTAMP ->
          (stored instanceof TimestampType
                  ? unix_micros(column)
                  : timestamp_diff("MICROSECOND", epoch(), column))
              .divide(MICROS);
      case STRING -> when(is_valid_utf8(text), text).otherwise(concat(lit(BYTES), hex(text)));
      case BOOLEAN, CODE -> text;
    };
  }

  /** Plain values as the nearest that a column can hold. */
  Column typed(Column plain, DataType stored) {
    return switch (this) {
      case NUMBER -> within(plain, stored).cast(stored);
      case DATE -> date_from_unix_date(rint(plain.divide(DAY)).cast(DataTypes.IntegerType));
      case TIMESTAMP -> {
        Column micros = rint(plain.multiply(MICROS)).cast(DataTypes.LongType);
        yield stored instanceof TimestampType
            ? timestamp_micros(micros)
            : timestamp_add("MICROSECOND", micros, epoch());
      }
      case STRING ->
          when(plain.startsWith(BYTES), unhex(substr(plain, lit(BYTES.length() + 1))).cast(stored))
              .otherwise(plain.cast(stored));
      case BOOLEAN, CODE -> plain.cast(stored);
    };
  }

  private static Column epoch() {
    return lit(LocalDateTime.of(1970, 1, 1, 0, 0));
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
