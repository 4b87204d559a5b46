package io.putback.spark;

import com.google.common.collect.Iterators;
import io.putback.api.Context;
import io.putback.api.State;
import io.putback.api.Summation;
import io.putback.api.Table;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Takes a method's sums over all rows, always in the same order, so that they agree to the last
 * bit. Sums that outgrow a limit become an empty array.
 */
final class DistributedSums {
  /** Where nearly every row has its own pattern of holes, sums are as large as the table. */
  private static final int MOST_NUMBERS = 2_000_000;

  private static final int CELLS_AT_ONCE = 400_000;
  private static final int MERGED_AT_ONCE = 16;

  private DistributedSums() {}

  /** The sums of one task's rows, of which there is at least one. */
  static double[] of(
      Iterator<InternalRow> rows,
      Table sample,
      List<InputColumn> inputs,
      Summation summation,
      Context context) {
    TableEncoder encoder = new TableEncoder(sample.rows(), inputs);
    Iterator<@Nullable Object[]> cells =
        Iterators.transform(rows, row -> InputColumn.cells(row, 0, inputs));
    return merge(
        Iterators.transform(
            Iterators.partition(cells, Math.max(1, CELLS_AT_ONCE / inputs.size())),
            part -> summation.sums(encoder.table(part), context)),
        summation);
  }

  /**
   * The sums of the rows of {@link PositionalTable#shuffled}. Executors merge them in a tree, so
   * the driver gets only the total.
   */
  static double[] of(JavaRDD<InternalRow> shuffled, SampleTraining training, Table sample) {
    byte[] bytes = State.of("sample", sample).toBytes();
    Broadcast<OncePerJvm<Summing>> shared =
        OncePerJvm.broadcast(
            shuffled.context(),
            () -> {
              Table table = State.fromBytes(bytes).get("sample", Table.class);
              Context context = RunContexts.ofTask(training.seed()).silent();
              return new Summing(
                  table, training.pipeline().summation(table, context).orElseThrow());
            });
    JavaRDD<double[]> parts =
        shuffled.mapPartitions(
            rows -> {
              if (!rows.hasNext()) {
                return Collections.emptyIterator();
              }
              Summing summing = shared.value().get();
              Context context = RunContexts.ofTask(training.seed());
              return List.of(
                      of(rows, summing.sample(), training.inputs(), summing.summation(), context))
                  .iterator();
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
                          ? List.of(merge(sums, shared.value().get().summation())).iterator()
                          : Collections.emptyIterator());
    }
    double[] total = parts.collect().get(0);
    shared.unpersist();
    return total;
  }

  private record Summing(Table sample, Summation summation) {}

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
