package io.putback.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.upper;
import static org.apache.spark.sql.functions.when;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.putback.api.ColumnType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.CollationFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A column of a Spark table that is learned from and filled.
 *
 * @param name its name in the model, which may differ by case from the table's
 * @param position its place in the table
 * @param nominal the labels that the codes 0, 1 and so on stand for, if its metadata names them
 * @param markers the values that the recipe declares to be holes
 */
record InputColumn(
    String name,
    int position,
    DataType stored,
    CellKind kind,
    List<String> nominal,
    List<String> markers)
    implements Serializable {
  private static final List<String> TRUE = List.of("true", "t", "yes", "y", "1");
  private static final List<String> FALSE = List.of("false", "f", "no", "n", "0");

  Column isHole(Column cells) {
    Column empty = CellKind.isEmpty(cells, stored);
    if (markers.isEmpty() || kind.type() == ColumnType.DATE) {
      return empty;
    }
    return empty.or(
        kind == CellKind.NUMBER || kind == CellKind.CODE
            ? CellKind.NUMBER
                .plain(cells, stored)
                .isInCollection(
                    markers.stream().map(Doubles::tryParse).filter(Objects::nonNull).toList())
            : upper(trim(kind.plain(cells, stored)))
                .isInCollection(
                    markers.stream()
                        .map(marker -> marker.strip().toUpperCase(Locale.ROOT))
                        .toList()));
  }

  /** The plain cells, in which every hole is null. */
  Column plain(Column cells) {
    return when(not(isHole(cells)), kind.plain(cells, stored));
  }

  /** The column with plain fills in its holes. Known cells never pass through a double. */
  Column filled(Column cells, Column fills) {
    return coalesce(when(isHole(cells), kind.typed(fills, stored)), cells);
  }

  /** The type of the ends of a fill's interval. */
  DataType intervalType() {
    return kind == CellKind.NUMBER ? DataTypes.DoubleType : stored;
  }

  /** The label that a plain cell stands for. */
  String label(String cell) {
    if (kind != CellKind.CODE) {
      return cell;
    }
    String digits = digits(cell).orElse(cell);
    Integer code = Ints.tryParse(digits);
    return code != null && code >= 0 && code < nominal.size() ? nominal.get(code) : digits;
  }

  /** The plain cell for a label; empty if this column cannot hold it. */
  Optional<String> cell(String label) {
    if (kind == CellKind.BOOLEAN) {
      String word = label.toLowerCase(Locale.ROOT);
      return TRUE.contains(word) || FALSE.contains(word)
          ? Optional.of(Boolean.toString(TRUE.contains(word)))
          : Optional.empty();
    }
    if (kind != CellKind.CODE) {
      return Optional.of(label);
    }
    return nominal.isEmpty()
        ? digits(label)
        : Optional.of(nominal.indexOf(label)).filter(code -> code >= 0).map(String::valueOf);
  }

  /** What is equal for two plain cells that Spark takes for one value. */
  String key(String cell) {
    if (kind == CellKind.CODE) {
      return digits(cell).orElse(cell);
    }
    return stored instanceof StringType text && !text.supportsBinaryEquality()
        ? HexFormat.of()
            .formatHex(
                CollationFactory.getCollationKeyBytes(
                    UTF8String.fromString(cell), text.collationId()))
        : cell;
  }

  private static Optional<String> digits(String number) {
    Double value = Doubles.tryParse(number);
    try {
      return value == null || !Double.isFinite(value)
          ? Optional.empty()
          : Optional.of(
              value == 0 ? "0" : new BigDecimal(number).stripTrailingZeros().toPlainString());
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /**
   * The plain cells at some consecutive places of a row. An infinite number teaches nothing, so it
   * reads as a hole.
   */
  static @Nullable Object[] cells(InternalRow row, int from, List<InputColumn> columns) {
    @Nullable Object[] cells = new Object[columns.size()];
    for (int j = 0; j < cells.length; j++) {
      if (row.isNullAt(from + j)) {
        continue;
      }
      if (columns.get(j).kind().type().hasLabels()) {
        cells[j] = row.getUTF8String(from + j).toString();
      } else if (Double.isFinite(row.getDouble(from + j))) {
        // Spark sorts and hashes -0.0 as 0.0, so the two must read alike.
        cells[j] = row.getDouble(from + j) + 0.0;
      }
    }
    return cells;
  }
}
