package io.putback.spark;

import static org.apache.spark.sql.functions.col;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterators;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.pipeline.Pipeline;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Fills a table on the executors, a few thousand rows at a time. A row comes as its own cells and
 * then its features' plain cells, and leaves with the plain holes filled.
 *
 * @param width the number of the table's own columns
 */
record Filling(Broadcast<Shared> shared, List<Feature> features, int width)
    implements Serializable {
  private static final int MOST_ROWS = 4096;
  private static final int MOST_CELLS = 400_000;

  /** Keeps the rows in their partitions and their order. */
  Dataset<Row> fill(Frame frame) {
    MapPartitionsFunction<Row, Row> filler =
        rows -> {
          Learned learned = shared.value().learned();
          return fill(
              rows,
              cells -> {},
              new Layout(learned.overall(), features),
              learned.recipe().taskContext());
        };
    return restore(
        frame, widen(frame, List.of()).mapPartitions(filler, Encoders.row(schema(frame))));
  }

  /** Brings each group's rows to one task, behind the group's fit. */
  Dataset<Row> fill(Frame frame, String groupCol, Dataset<Row> groups) {
    Dataset<Row> sorted =
        widen(frame, List.of(frame.group(groupCol)))
            .unionByName(groups, true)
            .repartition(col(Frame.GROUP))
            .sortWithinPartitions(col(Frame.GROUP), col(Groups.FIT).isNull());
    return restore(
        frame,
        sorted.mapPartitions(
            (MapPartitionsFunction<Row, Row>) this::fillGroups, Encoders.row(schema(frame))));
  }

  private Iterator<Row> fillGroups(Iterator<Row> sorted) {
    Learned learned = shared.value().learned();
    Pipeline pipeline = learned.recipe().pipeline();
    Context context = learned.recipe().taskContext();
    Layout overall = new Layout(learned.overall(), features);
    int place = width + features.size();
    return new Runs(sorted, place)
        .flatMap(
            (group, rows) -> {
              String json = Objects.requireNonNull(rows.peek()).getString(place + 1);
              if (json == null) {
                context.warn(
                    "Rows with no group, or of a group that the training table lacks, are filled from all rows.");
                return fill(rows, cells -> {}, overall, context);
              }
              rows.next();
              Fit fit = Learned.read(json, Fit.class);
              Layout layout = new Layout(fit, features);
              Supplier<FittedImputer> imputer =
                  Suppliers.memoize(() -> fit.imputer(pipeline, context.silent()));
              return fill(rows, cells -> layout.fill(cells, imputer, context), overall, context);
            });
  }

  /** The overall fit takes the holes that {@code first} leaves. */
  private Iterator<Row> fill(
      Iterator<Row> rows,
      Consumer<List<@Nullable Object[]>> first,
      Layout overall,
      Context context) {
    int size = Math.max(1, Math.min(MOST_ROWS, MOST_CELLS / width));
    return Iterators.concat(
        Iterators.transform(
            Iterators.partition(rows, size),
            part -> {
              List<@Nullable Object[]> cells = new ArrayList<>();
              part.forEach(row -> cells.add(Feature.cells(row, width, features.size())));
              first.accept(cells);
              overall.fill(cells, () -> shared.value().imputer(), context);
              return IntStream.range(0, part.size())
                  .mapToObj(i -> joined(part.get(i), cells.get(i)))
                  .iterator();
            }));
  }

  private Row joined(Row row, @Nullable Object[] filled) {
    Object[] values = new Object[width + filled.length];
    for (int j = 0; j < width; j++) {
      values[j] = row.get(j);
    }
    System.arraycopy(filled, 0, values, width, filled.length);
    return RowFactory.create(values);
  }

  private Dataset<Row> widen(Frame frame, List<Column> after) {
    return frame
        .rows()
        .select(
            Stream.of(List.of(col("*")), frame.plain(features), after)
                .flatMap(List::stream)
                .toArray(Column[]::new));
  }

  private StructType schema(Frame frame) {
    StructType schema = frame.rows().schema();
    for (int j = 0; j < features.size(); j++) {
      schema = schema.add("p" + j, features.get(j).kind().plainType());
    }
    return schema;
  }

  private Dataset<Row> restore(Frame frame, Dataset<Row> filled) {
    List<String> names = features.stream().map(Feature::name).toList();
    Column[] columns = new Column[width];
    for (int j = 0; j < width; j++) {
      StructField field = frame.schema().apply(j);
      int feature = names.indexOf(field.name());
      Column own = col("c" + j);
      columns[j] =
          (feature < 0
                  ? own
                  : features.get(feature).kind().filled(own, field.dataType(), col("p" + feature)))
              .as(field.name(), field.metadata());
    }
    return filled.select(columns);
  }
}
