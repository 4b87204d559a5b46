package io.putback.spark;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.pipeline.Pipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The fit on all rows. The executors sample them and take their sums; the driver sees only the
 * sample and the total.
 *
 * @param named whether the user named the features, so that none may be dropped as free text
 */
record Training(Learner learner, boolean named, @Nullable String groupCol) {
  /**
   * The size of a partition. It follows from the table alone, since it decides the order in which
   * sums are added.
   */
  private static final long CELLS_EACH = 4_000_000;

  private static final int MOST_PARTITIONS = 20_000;

  Fit fit(Frame frame) {
    Recipe recipe = learner.recipe();
    long total = frame.rows().count();
    if (total == 0) {
      throw new DataException("The table has no rows to learn from.");
    }
    int partitions =
        (int) Math.min(MOST_PARTITIONS, 2 + total * learner.features().size() / CELLS_EACH);
    JavaRDD<Row> shuffled = frame.shuffled(learner.features(), recipe.seed(), partitions);
    List<String> warnings = new ArrayList<>();
    Fit sampled =
        learner.sampled(
            sample(shuffled, learner, total), total, column -> isUsable(column, total, warnings));
    if (sampled.sample().isEmpty()) {
      throw new DataException("No column can be filled. " + String.join(" ", warnings));
    }
    Pipeline pipeline = recipe.pipeline();
    Context context = recipe.sharedContext();
    Optional<double[]> sums = Optional.empty();
    if (sampled.summation(pipeline, context).isPresent()) {
      Broadcast<Shared> shared =
          Shared.broadcast(frame.rows().sparkSession(), Learned.of(recipe, null, sampled));
      sums = Optional.of(Sums.of(shuffled, shared, learner.features()));
      shared.unpersist();
    }
    return learner.finished(sampled, sums, pipeline, context, warnings);
  }

  private static SortedMap<Long, @Nullable Object[]> sample(
      JavaRDD<Row> shuffled, Learner learner, long total) {
    // Six deviations more rows than are wanted leave the executors, not a full sample from each.
    double size = learner.recipe().sampleSize();
    double share = (size + 6 * Math.sqrt(size) + 20) / (double) total;
    return shuffled
        .mapPartitions(
            rows -> {
              Sampler sampler = learner.sampler();
              sampler.read(rows, share);
              return List.of(sampler.rows()).iterator();
            })
        .treeReduce((first, second) -> learner.sampler().add(first).add(second).rows());
  }

  private boolean isUsable(Fit.Sampled column, long total, List<String> warnings) {
    String start = "Column '" + column.name() + "' ";
    int most = learner.recipe().maxLabels();
    boolean many = column.labels().size() > most;
    if (Learner.known(column) == 0) {
      warnings.add(start + "has no known cell to learn from, so it is not filled.");
    } else if (many && named) {
      throw new DataException(
          start
              + "has over "
              + most
              + " labels; leave it out of the columns to fill, or raise maxLabels.");
    } else if (!many && (named || !Learner.isIdentifier(column, total))) {
      return true;
    } else if (!column.name().equals(groupCol)) {
      warnings.add(
          start
              + (many ? "has over " + most + " labels" : "holds texts that hardly repeat")
              + ", so it is neither used nor filled.");
    }
    return false;
  }
}
