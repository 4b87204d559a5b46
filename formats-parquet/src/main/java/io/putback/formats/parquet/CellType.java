package io.putback.formats.parquet;

import io.putback.api.DataException;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredColumn.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of a flat column are held. Integers, decimals, dates and timestamps are all whole
 * numbers of some unit.
 *
 * @param unit what 1 stands for, in the column's numbers or in seconds
 */
record CellType(PrimitiveType type, Kind kind, BigDecimal unit, BigInteger least, BigInteger most) {
  private static final long NANOS_IN_DAY = 86_400_000_000_000L;
  private static final int JULIAN_1970 = 2_440_588;

  static CellType of(PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    PrimitiveTypeName physical = type.getPrimitiveTypeName();
    int bits = physical == PrimitiveTypeName.INT32 ? 32 : 64;
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      BigInteger most =
          BigInteger.TEN.pow(Math.min(decimal.getPrecision(), 300)).subtract(BigInteger.ONE);
      return new CellType(
          type,
          Kind.NUMBER,
          BigDecimal.ONE.movePointLeft(Math.min(decimal.getScale(), 300)),
          most.negate(),
          most);
    } else if (logical instanceof DateLogicalTypeAnnotation) {
      return signed(type, Kind.DATE, BigDecimal.valueOf(86_400), bits);
    } else if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
      int decimals =
          switch (stamp.getUnit()) {
            case MILLIS -> 3;
            case MICROS -> 6;
            case NANOS -> 9;
          };
      return signed(type, Kind.TIMESTAMP, BigDecimal.ONE.movePointLeft(decimals), bits);
    } else if (logical instanceof IntLogicalTypeAnnotation whole) {
      return whole.isSigned()
          ? signed(type, Kind.NUMBER, BigDecimal.ONE, whole.getBitWidth())
          : new CellType(
              type,
              Kind.NUMBER,
              BigDecimal.ONE,
              BigInteger.ZERO,
              BigInteger.TWO.pow(whole.getBitWidth()).subtract(BigInteger.ONE));
    } else if (physical == PrimitiveTypeName.INT96) {
      return signed(type, Kind.TIMESTAMP, BigDecimal.ONE.movePointLeft(9), 76);
    }
    Kind kind =
        logical instanceof StringLogicalTypeAnnotation
                || logical instanceof EnumLogicalTypeAnnotation
            ? Kind.TEXT
            : logical != null || physical.javaType == Binary.class
                ? Kind.OTHER
                : physical == PrimitiveTypeName.BOOLEAN ? Kind.BOOLEAN : Kind.NUMBER;
    return signed(type, kind, BigDecimal.ONE, bits);
  }

  private static CellType signed(PrimitiveType type, Kind kind, BigDecimal unit, int bits) {
    BigInteger beyond = BigInteger.TWO.pow(bits - 1);
    return new CellType(type, kind, unit, beyond.negate(), beyond.subtract(BigInteger.ONE));
  }

  boolean isFloating() {
    return type.getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE
        || type.getPrimitiveTypeName() == PrimitiveTypeName.FLOAT;
  }

  /** Reads a column of so many rows. */
  StoredColumn read(ColumnReader reader, int rows) {
    int present = reader.getDescriptor().getMaxDefinitionLevel();
    double[] numbers = new double[rows];
    @Nullable Object[] exact = new Object[isFloating() || kind == Kind.BOOLEAN ? 0 : rows];
    Map<Binary, String> texts = new HashMap<>();
    boolean huge = false;
    for (int row = 0; row < rows; row++, reader.consume()) {
      if (reader.getCurrentDefinitionLevel() < present) {
        numbers[row] = Double.NaN;
      } else if (kind == Kind.TEXT) {
        exact[row] = texts.computeIfAbsent(reader.getBinary().copy(), Binary::toStringUsingUTF8);
      } else if (kind == Kind.OTHER) {
        exact[row] = other(reader);
      } else if (exact.length == 0) {
        // Widened directly, the float 0.1 would have seventeen decimals, and so would the fills.
        numbers[row] =
            kind == Kind.BOOLEAN
                ? (reader.getBoolean() ? 1 : 0)
                : type.getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE
                    ? reader.getDouble()
                    : Double.parseDouble(Float.toString(reader.getFloat()));
      } else {
        BigDecimal value = new BigDecimal(whole(reader)).multiply(unit);
        numbers[row] = value.doubleValue();
        boolean beyond = kind == Kind.NUMBER && Math.abs(numbers[row]) >= 0x1p53;
        huge |= beyond;
        exact[row] = beyond || value.scale() > 0 ? value : null;
      }
    }
    // Whole numbers that a double cannot hold are keys, and no fill could be one.
    return new StoredColumn(type.getName(), huge ? Kind.OTHER : kind, numbers)
        .withTexts(row -> exact.length == 0 ? null : text(exact[row], numbers[row]));
  }

  private @Nullable String text(@Nullable Object exact, double number) {
    if (!(exact instanceof BigDecimal value)) {
      return exact == null && kind == Kind.NUMBER ? Long.toString((long) number) : (String) exact;
    }
    if (kind != Kind.TIMESTAMP) {
      return value.toPlainString();
    }
    BigDecimal seconds = value.setScale(0, RoundingMode.FLOOR);
    Instant moment =
        Instant.ofEpochSecond(
            seconds.longValue(), value.subtract(seconds).movePointRight(9).longValue());
    // In UTC, if it has a zone.
    return moment.toString().replace("Z", "");
  }

  /** A time of day, a UUID and the like are spelled as the library does; plain bytes are not. */
  private @Nullable String other(ColumnReader reader) {
    if (type.getLogicalTypeAnnotation() == null) {
      return null;
    }
    return switch (type.getPrimitiveTypeName()) {
      case INT32 -> type.stringifier().stringify(reader.getInteger());
      case INT64 -> type.stringifier().stringify(reader.getLong());
      default -> type.stringifier().stringify(reader.getBinary());
    };
  }

  private BigInteger whole(ColumnReader reader) {
    BigInteger value =
        switch (type.getPrimitiveTypeName()) {
          case INT32 -> BigInteger.valueOf(reader.getInteger());
          case INT64 -> BigInteger.valueOf(reader.getLong());
          case INT96 -> {
            ByteBuffer parts =
                ByteBuffer.wrap(reader.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
            yield BigInteger.valueOf(parts.getInt(8) - (long) JULIAN_1970)
                .multiply(BigInteger.valueOf(NANOS_IN_DAY))
                .add(BigInteger.valueOf(parts.getLong(0)));
          }
          default -> new BigInteger(reader.getBinary().getBytes());
        };
    return least.signum() == 0 ? value.and(most) : value;
  }

  /** Writes a cell as the nearest value that the type holds. */
  void write(StoredColumn column, int row, ColumnWriter writer) {
    int present = type.isRepetition(PrimitiveType.Repetition.OPTIONAL) ? 1 : 0;
    double number = column.number(row);
    if (column.isMissing(row) && present == 1) {
      writer.writeNull(0, 0);
    } else if (type.getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE) {
      writer.write(number, 0, present);
    } else if (isFloating()) {
      writer.write(
          (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, number)), 0, present);
    } else if (column.isMissing(row)) {
      throw new DataException(
          "Column '"
              + type.getName()
              + "' is declared to have no nulls, so it cannot get a hole; write a CSV file.");
    } else if (kind == Kind.TEXT) {
      writer.write(Binary.fromString(column.text(row)), 0, present);
    } else if (kind == Kind.BOOLEAN) {
      writer.write(number >= 0.5, 0, present);
    } else {
      write(
          BigDecimal.valueOf(number)
              .divide(unit, 0, RoundingMode.HALF_EVEN)
              .toBigInteger()
              .max(least)
              .min(most),
          writer,
          present);
    }
  }

  private void write(BigInteger whole, ColumnWriter writer, int present) {
    switch (type.getPrimitiveTypeName()) {
      case INT32 -> writer.write(whole.intValue(), 0, present);
      case INT64 -> writer.write(whole.longValue(), 0, present);
      case INT96 -> {
        BigInteger day = BigInteger.valueOf(NANOS_IN_DAY);
        BigInteger nanos = whole.mod(day);
        ByteBuffer parts =
            ByteBuffer.allocate(12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(nanos.longValue())
                .putInt(whole.subtract(nanos).divide(day).intValue() + JULIAN_1970);
        writer.write(Binary.fromConstantByteArray(parts.array()), 0, present);
      }
      default -> {
        byte[] digits = whole.toByteArray();
        byte[] padded = new byte[Math.max(digits.length, type.getTypeLength())];
        Arrays.fill(padded, (byte) (whole.signum() < 0 ? -1 : 0));
        System.arraycopy(digits, 0, padded, padded.length - digits.length, digits.length);
        writer.write(Binary.fromConstantByteArray(padded), 0, present);
      }
    }
  }
}
