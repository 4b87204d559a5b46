package io.putback.evaluation.metrics;

import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.OptionException;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Abas's misclassification error (2010, section 6). Each row goes to its likeliest cluster,
 * clusters are matched one to one with the true classes so that the fewest rows are misplaced, and
 * the score is the mean over classes of the share misplaced. A row with no class is not counted.
 */
public final class ClusteringError implements Metric {
  @Override
  public String name() {
    return "clustering-error";
  }

  @Override
  public String summary() {
    return "the share of each true class that a mixture puts in another cluster, averaged";
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    Column classes =
        trial
            .truth()
            .clusters()
            .filter(column -> column.knownCount() > 0)
            .orElseThrow(
                () ->
                    new OptionException(
                        "It needs true classes: use a generator with clusters, or name their column with --clusters."));
    if (!trial.method().abilities().contains(Ability.CLUSTERS)) {
      throw new OptionException("It needs a method that finds clusters, such as mem or lgrem.");
    }
    return of(classes, trial.fitted().memberships(trial.incomplete(), context));
  }

  static double of(Column classes, double[][] memberships) {
    int size = Math.max(classes.labels().size(), memberships[0].length);
    int[][] counts = new int[size][size];
    for (int row : classes.knownRows()) {
      int likeliest = 0;
      for (int cluster = 1; cluster < memberships[row].length; cluster++) {
        likeliest = memberships[row][cluster] > memberships[row][likeliest] ? cluster : likeliest;
      }
      counts[(int) classes.value(row)][likeliest]++;
    }
    int[] clusters = HungarianMethod.heaviest(counts);
    return IntStream.range(0, size)
        .filter(label -> Arrays.stream(counts[label]).sum() > 0)
        .mapToDouble(
            label ->
                1 - (double) counts[label][clusters[label]] / Arrays.stream(counts[label]).sum())
        .average()
        .orElseThrow();
  }
}
