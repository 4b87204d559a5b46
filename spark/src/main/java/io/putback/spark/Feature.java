package io.putback.spark;

import io.putback.api.OptionException;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A column that is learned from and filled. */
record Feature(String name, Kind kind) implements Serializable {
  /**
   * The column of that name, for the use that {@code role} names.
   *
   * @throws OptionException if there is none, or several, or its type cannot be filled
   */
  static Feature in(StructType schema, String name, String role) {
    List<String> names = List.of(schema.fieldNames());
    if (!names.contains(name)) {
      throw OptionException.unknown(role, name, names);
    }
    if (names.indexOf(name) != names.lastIndexOf(name)) {
      throw new OptionException("Two columns are named '" + name + "'; rename one of them.");
    }
    DataType type = schema.apply(name).dataType();
    return new Feature(
        name,
        Kind.of(type)
            .orElseThrow(
                () ->
                    new OptionException(
                        "The "
                            + role
                            + " '"
                            + name
                            + "' is of type "
                            + type.simpleString()
                            + "; cast it to a numeric, string, boolean or date type, or choose another.")));
  }

  /**
   * The plain cells at some consecutive places of a row. An infinite number teaches nothing, so it
   * reads as a hole.
   */
  static @Nullable Object[] cells(Row row, int from, int width) {
    @Nullable Object[] cells = new Object[width];
    for (int j = 0; j < width; j++) {
      Object cell = row.get(from + j);
      // Spark sorts and hashes -0.0 as 0.0, so the two must read alike.
      cells[j] =
          cell instanceof Double number && (number.isInfinite() || number == 0)
              ? (number == 0 ? Double.valueOf(0) : null)
              : cell;
    }
    return cells;
  }
}
