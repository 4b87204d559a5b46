package io.putback.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A user's table with its columns renamed by position, so that no name (one with a dot, or that
 * differs only by case) can confuse Spark.
 */
final class Frame {
  static final String GROUP = "group";
  private static final String HASH = "hash";

  private final StructType schema;
  private final Dataset<Row> rows;

  Frame(Dataset<?> table) {
    schema = table.schema();
    rows =
        table.toDF(IntStream.range(0, schema.size()).mapToObj(j -> "c" + j).toArray(String[]::new));
  }

  StructType schema() {
    return schema;
  }

  Dataset<Row> rows() {
    return rows;
  }

  Column column(String name) {
    return col("c" + schema.fieldIndex(name));
  }

  /** The features' plain cells, as columns p0, p1 and so on. */
  List<Column> plain(List<Feature> features) {
    return IntStream.range(0, features.size())
        .mapToObj(j -> plain(features.get(j).name()).as("p" + j))
        .toList();
  }

  private Column plain(String name) {
    DataType stored = schema.apply(name).dataType();
    return Kind.of(stored).orElseThrow().plain(column(name), stored);
  }

  /** Each row's group, by its name; null for a hole. */
  Column group(String name) {
    return when(plain(name).isNotNull(), column(name).cast(DataTypes.StringType)).as(GROUP);
  }

  /**
   * Plain cells and then their hash, in partitions and in an order that follow from the rows'
   * content alone. Equal rows are neighbours.
   */
  JavaRDD<Row> shuffled(List<Feature> features, long seed, int partitions) {
    return hashed(features, seed, List.of())
        .repartition(partitions, col(HASH))
        .sortWithinPartitions(order(features.size(), col(HASH)))
        .javaRDD();
  }

  /** Like {@link #shuffled}, but with the group after the hash, and each group's rows together. */
  JavaRDD<Row> shuffledByGroup(List<Feature> features, long seed, String groupCol) {
    return hashed(features, seed, List.of(group(groupCol)))
        .where(col(GROUP).isNotNull())
        .repartition(col(GROUP))
        .sortWithinPartitions(order(features.size(), col(GROUP), col(HASH)))
        .javaRDD();
  }

  private Dataset<Row> hashed(List<Feature> features, long seed, List<Column> after) {
    List<Column> content = new ArrayList<>(List.of(lit(seed)));
    for (Feature feature : features) {
      // The hash skips a null, so it must be told where the holes are.
      content.add(plain(feature.name()));
      content.add(plain(feature.name()).isNull());
    }
    List<Column> columns = new ArrayList<>(plain(features));
    columns.add(xxhash64(content.toArray(Column[]::new)).as(HASH));
    columns.addAll(after);
    return rows.select(columns.toArray(Column[]::new));
  }

  /** The cells settle the order of different rows with one hash. */
  private static Column[] order(int width, Column... first) {
    return Stream.concat(Stream.of(first), IntStream.range(0, width).mapToObj(j -> col("p" + j)))
        .toArray(Column[]::new);
  }
}
