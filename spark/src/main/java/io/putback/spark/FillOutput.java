package io.putback.spark;

import io.putback.api.OptionException;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * What a fill gives: best guesses, with or without intervals, or draws.
 *
 * @param imputations how many numbered completions; 0 for one that has no number
 */
record FillOutput(boolean draws, int imputations, boolean intervals, long seed)
    implements Serializable {
  static final String IMPUTATION = "imputation";

  int completions() {
    return Math.max(1, imputations);
  }

  /**
   * A table's schema, and after it the columns that are added for those that are filled.
   *
   * @throws OptionException if one of their names is taken
   */
  StructType schema(SchemaColumns table, List<InputColumn> filled) {
    StructType added = new StructType();
    for (InputColumn column : intervals ? filled : List.<InputColumn>of()) {
      String name = table.schema().apply(column.position()).name();
      added =
          column.kind().type().hasLabels()
              ? added.add(name + "_probability", DataTypes.DoubleType)
              : added
                  .add(name + "_lower", column.intervalType())
                  .add(name + "_upper", column.intervalType());
    }
    if (imputations > 0) {
      added = added.add(IMPUTATION, DataTypes.IntegerType, false);
    }
    StructType schema = table.schema();
    for (StructField field : added.fields()) {
      if (!table.positions(field.name()).isEmpty()) {
        throw new OptionException(
            "The fill adds a column '" + field.name() + "', but the table has one; rename it.");
      }
      schema = schema.add(field);
    }
    return schema;
  }
}
