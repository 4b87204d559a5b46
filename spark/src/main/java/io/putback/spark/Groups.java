package io.putback.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.min;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.pipeline.Pipeline;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/**
 * The fits of a model's groups, as rows of a group's name and its {@link Fit} in JSON. They are
 * made and kept on the executors.
 */
final class Groups {
  static final String FIT = "fit";
  static final StructType SCHEMA =
      new StructType().add(Frame.GROUP, DataTypes.StringType).add(FIT, DataTypes.StringType);

  private static final int LEAST_ROWS = 5;
  private static final int LEAST_KNOWN_CELLS = 2;
  private static final int MOST_WARNINGS = 20;

  private Groups() {}

  static Dataset<Row> fit(Frame frame, Learner learner, String groupCol) {
    JavaRDD<Row> shuffled =
        frame.shuffledByGroup(learner.features(), learner.recipe().seed(), groupCol);
    // A group's sums need its sample, so a second reader follows the first over the same rows.
    JavaRDD<Row> fits =
        shuffled.zipPartitions(
            shuffled,
            (first, second) -> {
              int place = learner.features().size() + 1;
              Pipeline pipeline = learner.recipe().pipeline();
              Runs again = new Runs(second, place);
              return new Runs(first, place)
                  .flatMap(
                      (group, rows) -> {
                        String name = Objects.requireNonNull(group);
                        try {
                          return List.of(
                                  RowFactory.create(
                                      name,
                                      Learned.json(
                                          fit(rows, () -> again.seek(name), learner, pipeline))))
                              .iterator();
                        } catch (DataException | OptionException e) {
                          throw new DataException(groupCol + "=" + name + ": " + e.getMessage(), e);
                        }
                      });
            });
    return frame
        .rows()
        .sparkSession()
        .createDataFrame(fits.persist(StorageLevel.DISK_ONLY()), SCHEMA);
  }

  private static Fit fit(
      Iterator<Row> rows, Supplier<Iterator<Row>> again, Learner learner, Pipeline pipeline) {
    Context context = learner.recipe().taskContext().silent();
    Sampler sampler = learner.sampler();
    long total = sampler.read(rows, 1);
    Fit sampled =
        learner.sampled(
            sampler.rows(),
            total,
            column -> total >= LEAST_ROWS && Learner.known(column) >= LEAST_KNOWN_CELLS);
    List<String> warnings =
        sampled.sample().size() == learner.features().size()
            ? List.of()
            : List.of(
                "Some holes are filled from all rows, because their group is too small (under "
                    + LEAST_ROWS
                    + " rows, or under "
                    + LEAST_KNOWN_CELLS
                    + " known cells in the column).");
    if (sampled.sample().isEmpty()) {
      return new Fit(total, List.of(), new double[0], List.of(), warnings);
    }
    Optional<double[]> sums =
        sampled
            .summation(pipeline, context)
            .map(
                summation -> Sums.of(again.get(), sampled, learner.features(), summation, context));
    return learner.finished(sampled, sums, pipeline, context, warnings);
  }

  static Fit fitIn(Row group) {
    return Learned.read(group.getString(1), Fit.class);
  }

  /** The commonest warnings, each with the number of its groups and the first one's name. */
  static List<String> warnings(Dataset<Row> groups, String groupCol) {
    FlatMapFunction<Row, Row> each =
        group ->
            fitIn(group).warnings().stream()
                .map(warning -> RowFactory.create(group.get(0), warning))
                .iterator();
    StructType schema =
        new StructType()
            .add(Frame.GROUP, DataTypes.StringType)
            .add("warning", DataTypes.StringType);
    return groups
        .flatMap(each, Encoders.row(schema))
        .groupBy("warning")
        .agg(min(Frame.GROUP), count(Frame.GROUP).minus(1).as("others"))
        .orderBy(col("others").desc(), col("warning"))
        .takeAsList(MOST_WARNINGS)
        .stream()
        .map(
            row ->
                groupCol
                    + "="
                    + row.getString(1)
                    + (row.getLong(2) > 0 ? " and " + row.getLong(2) + " more: " : ": ")
                    + row.getString(0))
        .toList();
  }
}
