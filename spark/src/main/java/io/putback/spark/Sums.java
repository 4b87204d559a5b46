package io.putback.spark;

import com.google.common.collect.Iterators;
import io.putback.api.Context;
import io.putback.api.Summation;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Takes a method's sums over all rows, always in the same order, so that they agree to the last
 * bit. Sums that outgrow a limit become an empty array.
 */
final class Sums {
  /** Where nearly every row has its own pattern of holes, sums are as large as the table. */
  private static final int MOST_NUMBERS = 2_000_000;

  private static final int CELLS_AT_ONCE = 400_000;
  private static final int MERGED_AT_ONCE = 16;

  private Sums() {}

  /** The sums of one task's rows, of which there is at least one. */
  static double[] of(
      Iterator<Row> rows, Fit fit, List<Feature> features, Summation summation, Context context) {
    Layout layout = new Layout(fit, features);
    Iterator<@Nullable Object[]> cells =
        Iterators.transform(rows, row -> Feature.cells(row, 0, features.size()));
    return merge(
        Iterators.transform(
            Iterators.partition(cells, Math.max(1, CELLS_AT_ONCE / features.size())),
            part -> summation.sums(layout.table(part, context), context)),
        summation);
  }

  /**
   * The sums of the rows of {@link Frame#shuffled}. Executors merge them in a tree, so the driver
   * gets only the total.
   */
  static double[] of(JavaRDD<Row> shuffled, Broadcast<Shared> shared, List<Feature> features) {
    JavaRDD<double[]> parts =
        shuffled.mapPartitions(
            rows -> {
              Learned learned = shared.value().learned();
              return rows.hasNext()
                  ? List.of(
                          of(
                              rows,
                              learned.overall(),
                              features,
                              summation(learned),
                              learned.recipe().taskContext()))
                      .iterator()
                  : Collections.emptyIterator();
            });
    while (parts.getNumPartitions() > 1) {
      parts =
          parts
              .mapToPair(sums -> new Tuple2<>(TaskContext.getPartitionId(), sums))
              .repartitionAndSortWithinPartitions(
                  new HashPartitioner(1 + (parts.getNumPartitions() - 1) / MERGED_AT_ONCE))
              .values()
              .mapPartitions(
                  sums ->
                      sums.hasNext()
                          ? List.of(merge(sums, summation(shared.value().learned()))).iterator()
                          : Collections.emptyIterator());
    }
    return parts.collect().get(0);
  }

  private static Summation summation(Learned learned) {
    return learned
        .overall()
        .summation(learned.recipe().pipeline(), learned.recipe().taskContext().silent())
        .orElseThrow();
  }

  private static double[] merge(Iterator<double[]> parts, Summation summation) {
    double[] total = parts.next();
    while (isHeld(total) && parts.hasNext()) {
      double[] next = parts.next();
      total = isHeld(next) ? summation.merge(total, next) : next;
    }
    return isHeld(total) ? total : new double[0];
  }

  private static boolean isHeld(double[] sums) {
    return sums.length > 0 && sums.length <= MOST_NUMBERS;
  }
}
