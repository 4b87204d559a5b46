package io.putback.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.sum;

import com.google.common.collect.Iterators;
import com.google.common.collect.PeekingIterator;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.pipeline.Pipeline;
import io.putback.workflow.recipe.FillSettings;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/**
 * A model for each group, as rows of its name in bytes, its outline in JSON and its model file.
 * They are made and kept on the executors.
 *
 * @param column the name of the column that forms the groups
 * @param draws whether the models can draw
 */
record GroupModels(String column, boolean draws, Dataset<Row> rows) implements Serializable {
  static final String NAME = "group";
  static final String FILE = "model";
  static final StructType SCHEMA =
      new StructType()
          .add(NAME, DataTypes.BinaryType)
          .add("outline", DataTypes.StringType)
          .add(FILE, DataTypes.BinaryType);

  private static final int LEAST_ROWS = 5;
  private static final int LEAST_KNOWN_CELLS = 2;
  private static final int MOST_WARNINGS = 20;
  private static final long MOST_BYTES_ON_A_STREAM = 200_000_000;

  static GroupModels fit(
      Dataset<?> rows, SampleTraining training, InputColumn group, boolean draws) {
    PositionalTable table = new PositionalTable(rows, training.inputs());
    Roles roles = training.recipe().roles();
    JavaRDD<InternalRow> shuffled =
        (roles.isEmpty()
                ? table.shuffledByGroup(training.seed(), group)
                : table.inStretches(training.seed(), roles, training.stretch(), group))
            .map(InternalRow::copy);
    int place = training.inputs().size() + 1;
    // A group's sums need its sample, so a second reader follows the first over the same rows.
    JavaRDD<Row> models =
        shuffled.zipPartitions(
            shuffled,
            (first, second) -> {
              Pipeline pipeline = training.pipeline();
              SortedGroups again = new SortedGroups(second, place);
              return new SortedGroups(first, place)
                  .flatMap(
                      (key, members) -> {
                        byte[] name =
                            Objects.requireNonNull(members.peek())
                                .getUTF8String(place + 1)
                                .getBytes();
                        try {
                          TrainedModel model =
                              fit(
                                  members,
                                  () -> again.seek(Objects.requireNonNull(key)),
                                  training,
                                  pipeline,
                                  draws);
                          return Iterators.singletonIterator(row(name, model));
                        } catch (DataException | OptionException e) {
                          throw new DataException(
                              group.name()
                                  + "="
                                  + new String(name, StandardCharsets.UTF_8)
                                  + ": "
                                  + e.getMessage(),
                              e);
                        }
                      });
            });
    return kept(rows.sparkSession(), group.name(), draws, models);
  }

  /**
   * Makes the rows now, and keeps them on the executors' disks, so that the folder they came from
   * can be saved over. One that is lost is made again from its source.
   */
  static GroupModels kept(SparkSession spark, String column, boolean draws, JavaRDD<Row> rows) {
    JavaRDD<Row> kept = rows.persist(StorageLevel.DISK_ONLY());
    kept.count();
    return new GroupModels(column, draws, spark.createDataFrame(kept, SCHEMA));
  }

  static Row row(byte[] name, TrainedModel model) {
    return RowFactory.create(name, TrainedModel.json(model.outline()), model.file());
  }

  private static TrainedModel fit(
      PeekingIterator<InternalRow> rows,
      Supplier<Iterator<InternalRow>> again,
      SampleTraining training,
      Pipeline pipeline,
      boolean draws) {
    Context context = RunContexts.ofTask(training.seed()).silent();
    RowSampler sampler = training.sampler();
    long total = pipeline.roles().isEmpty() ? sampler.read(rows, 1) : sampler.readKeyed(rows);
    Table sample = training.sample(sampler.rows(), column -> true);
    List<Column> sparse =
        sample.columns().stream()
            .filter(column -> total < LEAST_ROWS || column.knownCount() < LEAST_KNOWN_CELLS)
            .toList();
    List<String> warnings = new ArrayList<>();
    if (!sparse.isEmpty()) {
      warnings.add(
          "Some holes are filled from all rows, because their group is too small (under "
              + LEAST_ROWS
              + " rows, or under "
              + LEAST_KNOWN_CELLS
              + " known cells in the column).");
    }
    if (sparse.size() < sample.columnCount()
        && sparse.stream()
            .noneMatch(column -> pipeline.roles().columns().contains(column.name()))) {
      Table usable = emptied(sample, sparse);
      try {
        Optional<double[]> sums =
            SampleTraining.summation(pipeline, usable, total, context)
                .map(
                    summation ->
                        DistributedSums.of(
                            again.get(), usable, training.inputs(), summation, context));
        return training
            .trained(pipeline, usable, total, sums, draws, context)
            .withWarnings(warnings);
      } catch (DataException | OptionException e) {
        // A rule that suits the table can name a label or a column that one group lacks.
        if (!training.recipe().changes(FillSettings.RULE)) {
          throw e;
        }
        warnings.add(
            "The group is filled from all rows, because its own do not suit the rules. "
                + e.getMessage());
      }
    }
    return new TrainedModel(null, new TrainedModel.Outline(true, List.of(), warnings));
  }

  /** A column with no known cell is not learned from, but the recipe can still name it. */
  private static Table emptied(Table sample, List<Column> columns) {
    double[] holes = new double[sample.rowCount()];
    Arrays.fill(holes, Double.NaN);
    Table emptied = sample;
    for (Column column : columns) {
      emptied = emptied.with(column.withValues(holes));
    }
    return emptied;
  }

  /** Rows of a group's name and its outline. */
  Dataset<Row> outlines() {
    return rows.select(col(NAME).cast(DataTypes.StringType), col("outline"));
  }

  static TrainedModel.Outline outline(Row group) {
    return TrainedModel.fromJson(group.getString(1), TrainedModel.Outline.class);
  }

  /** Rows of a group's key in a table's column, its name and its model file. */
  Dataset<Row> keyed(InputColumn group) {
    return rows.select(
        PositionalTable.key(col(NAME).cast(DataTypes.StringType), group.stored())
            .as(PositionalTable.GROUP_KEY),
        col(NAME),
        col(FILE));
  }

  /**
   * Every group's model file by its key, for a stream, whose rows cannot be brought to their
   * models. A group that is too small has no bytes.
   */
  Map<String, byte[]> collected(InputColumn group) {
    Row size = rows.agg(sum(length(col(FILE)))).first();
    if (!size.isNullAt(0) && size.getLong(0) > MOST_BYTES_ON_A_STREAM) {
      throw new OptionException(
          "The groups' models take "
              + size.getLong(0) / 1_000_000
              + " MB, and a stream can carry "
              + MOST_BYTES_ON_A_STREAM / 1_000_000
              + " MB; call transform inside foreachBatch.");
    }
    Map<String, byte[]> files = new HashMap<>();
    for (Row row : keyed(group).orderBy(NAME).collectAsList()) {
      files.putIfAbsent(text(row.getAs(0)), row.isNullAt(2) ? new byte[0] : row.getAs(2));
    }
    return files;
  }

  /** A key as something that a map can compare. */
  static String text(byte[] key) {
    return HexFormat.of().formatHex(key);
  }

  /** The commonest warnings, each with the number of its groups and the first one's name. */
  List<String> warnings() {
    FlatMapFunction<Row, Row> each =
        group ->
            outline(group).warnings().stream()
                .map(warning -> RowFactory.create(group.get(0), warning))
                .iterator();
    StructType schema =
        new StructType().add(NAME, DataTypes.StringType).add("warning", DataTypes.StringType);
    return outlines()
        .flatMap(each, Encoders.row(schema))
        .groupBy("warning")
        .agg(min(NAME), count(NAME).minus(1).as("others"))
        .orderBy(col("others").desc(), col("warning"))
        .takeAsList(MOST_WARNINGS)
        .stream()
        .map(
            row ->
                column
                    + "="
                    + row.getString(1)
                    + (row.getLong(2) > 0 ? " and " + row.getLong(2) + " more: " : ": ")
                    + row.getString(0))
        .toList();
  }
}
