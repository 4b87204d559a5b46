package io.putback.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.floor;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.row_number;
import static org.apache.spark.sql.functions.shiftrightunsigned;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import io.putback.api.Roles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * A user's table with its columns renamed by position, so that no name (one with a dot, or that
 * differs only by case) can confuse Spark. Its own cells are c0, c1 and so on, and the input
 * columns' plain cells are p0, p1 and so on.
 */
final class PositionalTable {
  static final String GROUP_KEY = "groupKey";
  static final String UNIT_KEY = "unitKey";
  private static final String HASH = "hash";

  private final Dataset<Row> rows;
  private final List<InputColumn> inputs;

  PositionalTable(Dataset<?> table, List<InputColumn> inputs) {
    this.rows =
        table.toDF(
            IntStream.range(0, table.schema().size())
                .mapToObj(j -> "c" + j)
                .toArray(String[]::new));
    this.inputs = inputs;
  }

  Dataset<Row> rows() {
    return rows;
  }

  static Column own(InputColumn column) {
    return col("c" + column.position());
  }

  List<Column> plain() {
    return IntStream.range(0, inputs.size())
        .mapToObj(j -> inputs.get(j).plain(own(inputs.get(j))).as("p" + j))
        .toList();
  }

  /** Each row's group or unit, by its name; null for a hole. */
  static Column name(InputColumn column) {
    return when(not(column.isHole(own(column))), own(column).cast(DataTypes.StringType));
  }

  /** Bytes that are equal for the names of one group or unit, in a column of that type. */
  static Column key(Column name, DataType stored) {
    return stored instanceof StringType text && !text.supportsBinaryEquality()
        ? InternalRows.collationKey(name.cast(stored))
        : name.cast(DataTypes.BinaryType);
  }

  static Column key(InputColumn column) {
    return key(name(column), column.stored());
  }

  /** Each row's unit. With a time but no unit, all rows are one. */
  Column unitKey(Roles roles) {
    return role(roles.unit()).map(j -> key(inputs.get(j))).orElse(lit(new byte[0])).as(UNIT_KEY);
  }

  /** The order of a unit's rows: by time, and then by their plain cells. */
  List<Column> timeOrder(Roles roles) {
    return Stream.concat(role(roles.time()).stream().map(j -> col("p" + j)), cells()).toList();
  }

  private Optional<Integer> role(Optional<String> name) {
    return name.map(inputs.stream().map(InputColumn::name).toList()::indexOf);
  }

  /**
   * Plain cells and then their hash, in partitions and in an order that follow from the rows'
   * content alone. Equal rows are neighbours.
   */
  JavaRDD<InternalRow> shuffled(long seed, int partitions) {
    return InternalRows.of(
        select(hash(seed), List.of())
            .repartition(partitions, col(HASH))
            .sortWithinPartitions(order(col(HASH))));
  }

  /**
   * Like {@link #shuffled}, with the group's key and name at the end, and each group's rows
   * together.
   */
  JavaRDD<InternalRow> shuffledByGroup(long seed, InputColumn group) {
    return byGroup(select(hash(seed), groupColumns(group)));
  }

  /**
   * Plain cells and then a key to sample them by, which keeps neighbours together: the keys of a
   * unit's rows are consecutive, in stretches of so many times. With a group, they are laid out as
   * in {@link #shuffledByGroup}.
   */
  JavaRDD<InternalRow> inStretches(
      long seed, Roles roles, int length, @Nullable InputColumn group) {
    List<Column> after = group == null ? List.of() : groupColumns(group);
    Column[] series =
        group == null ? new Column[] {col(UNIT_KEY)} : new Column[] {col(GROUP_KEY), col(UNIT_KEY)};
    List<Column> order = new ArrayList<>(timeOrder(roles));
    // Without a time, a stretch must be a random part of its unit.
    order.add(roles.time().isPresent() ? 1 : 0, col(HASH));
    Column rank =
        row_number()
            .over(Window.partitionBy(series).orderBy(order.toArray(Column[]::new)))
            .minus(1);
    Dataset<Row> ranked =
        select(hash(seed), Stream.concat(after.stream(), Stream.of(unitKey(roles))).toList())
            .withColumn("rank", rank);
    Column start =
        shiftrightunsigned(
            xxhash64(lit(seed), col(UNIT_KEY), floor(col("rank").divide(length))), 2);
    Dataset<Row> keyed =
        ranked.withColumn(HASH, start.plus(col("rank").mod(length))).drop("rank", UNIT_KEY);
    return group == null ? InternalRows.of(keyed) : byGroup(keyed);
  }

  private JavaRDD<InternalRow> byGroup(Dataset<Row> table) {
    return InternalRows.of(
        table
            .where(col(GROUP_KEY).isNotNull())
            .repartition(col(GROUP_KEY))
            .sortWithinPartitions(order(col(GROUP_KEY), col(HASH))));
  }

  private static List<Column> groupColumns(InputColumn group) {
    return List.of(key(group).as(GROUP_KEY), name(group).as(GroupModels.NAME));
  }

  private Column hash(long seed) {
    List<Column> content = new ArrayList<>(List.of(lit(seed)));
    for (InputColumn input : inputs) {
      // The hash skips a null, so it must be told where the holes are.
      content.add(input.plain(own(input)));
      content.add(input.isHole(own(input)));
    }
    return xxhash64(content.toArray(Column[]::new)).as(HASH);
  }

  private Dataset<Row> select(Column hash, List<Column> after) {
    return rows.select(
        Stream.of(plain(), List.of(hash), after).flatMap(List::stream).toArray(Column[]::new));
  }

  /** The cells settle the order of different rows with one hash. */
  private Column[] order(Column... first) {
    return Stream.concat(Stream.of(first), cells()).toArray(Column[]::new);
  }

  private Stream<Column> cells() {
    return IntStream.range(0, inputs.size()).mapToObj(j -> col("p" + j));
  }
}
