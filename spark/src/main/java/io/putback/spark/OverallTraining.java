package io.putback.spark;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.pipeline.Pipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.catalyst.InternalRow;
import org.jspecify.annotations.Nullable;

/**
 * The fit on all rows. The executors sample them and take their sums; the driver sees only the
 * sample and the total.
 *
 * @param named whether the user named the columns, so that none may be dropped as free text
 */
record OverallTraining(SampleTraining training, boolean named, Optional<String> groupCol) {
  /**
   * The size of a partition. It follows from the table alone, since it decides the order in which
   * sums are added.
   */
  private static final long CELLS_EACH = 4_000_000;

  private static final int MOST_PARTITIONS = 20_000;

  /** Texts are identifiers, not labels, if there are this many and nine in ten differ. */
  private static final int LEAST_IDENTIFIERS = 10;

  TrainedModel fit(Dataset<?> rows) {
    PositionalTable table = new PositionalTable(rows, training.inputs());
    long total = rows.count();
    if (total == 0) {
      throw new DataException("The table has no rows to learn from.");
    }
    int partitions =
        (int) Math.min(MOST_PARTITIONS, 2 + total * training.inputs().size() / CELLS_EACH);
    Roles roles = training.recipe().roles();
    JavaRDD<InternalRow> shuffled =
        roles.isEmpty()
            ? table.shuffled(training.seed(), partitions)
            : table.inStretches(training.seed(), roles, training.stretch(), null);
    List<String> warnings = new ArrayList<>();
    Table sample =
        training.sample(
            sample(shuffled, training, total, !roles.isEmpty()),
            column -> roles.columns().contains(column.name()) || isUsable(column, total, warnings));
    if (sample.columnCount() == 0) {
      throw new DataException("No column can be filled. " + String.join(" ", warnings));
    }
    Pipeline pipeline = training.pipeline();
    Context context = RunContexts.ofDriver(training.seed());
    Optional<double[]> sums =
        SampleTraining.summation(pipeline, sample, total, context)
            .map(summation -> DistributedSums.of(shuffled, training, sample));
    return training.trained(pipeline, sample, total, sums, true, context).withWarnings(warnings);
  }

  private static SortedMap<Long, @Nullable Object[]> sample(
      JavaRDD<InternalRow> shuffled, SampleTraining training, long total, boolean keyed) {
    // Six deviations more rows than are wanted leave the executors, not a full sample from each.
    double size = training.sampleSize();
    double share = (size + 6 * Math.sqrt(size) + 20) / (double) total;
    return shuffled
        .mapPartitions(
            rows -> {
              RowSampler sampler = training.sampler();
              if (keyed) {
                sampler.readKeyed(rows);
              } else {
                sampler.read(rows, share);
              }
              return List.of(sampler.rows()).iterator();
            })
        .treeReduce((first, second) -> training.sampler().add(first).add(second).rows());
  }

  private boolean isUsable(Column column, long total, List<String> warnings) {
    String start = "Column '" + column.name() + "' ";
    int most = training.maxLabels();
    boolean many = column.labels().size() > most;
    if (column.knownCount() == 0) {
      warnings.add(start + "has no known cell to learn from, so it is not filled.");
    } else if (many && named) {
      throw new DataException(
          start
              + "has over "
              + most
              + " labels; leave it out of the columns to fill, or raise maxLabels.");
    } else if (!many && (named || !isIdentifier(column, total))) {
      return true;
    } else if (!groupCol.equals(Optional.of(column.name()))) {
      warnings.add(
          start
              + (many ? "has over " + most + " labels" : "holds texts that hardly repeat")
              + ", so it is neither used nor filled.");
    }
    return false;
  }

  /** Whether a column's texts hardly repeat among all rows. */
  private static boolean isIdentifier(Column column, long total) {
    double known = (double) total * column.knownCount() / column.size();
    return column.type() == ColumnType.CATEGORICAL
        && known >= LEAST_IDENTIFIERS
        && column.labels().size() >= 0.9 * known;
  }
}
