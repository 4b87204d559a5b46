package io.putback.spark;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The one session of all tests. It uses Kryo, which is the stricter of Spark's two serialisers. */
public final class LocalSpark {
  public static final SparkSession SPARK =
      SparkSession.builder()
          .master("local[2]")
          .config("spark.ui.enabled", false)
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.driver.bindAddress", "127.0.0.1")
          .config("spark.sql.shuffle.partitions", 3)
          .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
          .config("spark.sql.warehouse.dir", "target/warehouse")
          .getOrCreate();

  private LocalSpark() {}

  static Dataset<Row> table(String schema, List<Row> rows) {
    return SPARK.createDataFrame(rows, StructType.fromDDL(schema));
  }

  static Dataset<Row> table(String schema, int count, IntFunction<Row> row) {
    return table(schema, IntStream.range(0, count).mapToObj(row).toList());
  }

  static Row row(Object... cells) {
    return RowFactory.create(cells);
  }

  /** The rows in the order of their first column, which is an int. */
  static List<Row> byId(Dataset<Row> table) {
    return table.collectAsList().stream()
        .sorted(Comparator.comparingInt(row -> row.getInt(0)))
        .toList();
  }
}
