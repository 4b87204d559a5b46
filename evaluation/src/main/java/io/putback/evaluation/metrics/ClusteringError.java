package io.putback.evaluation.metrics;

import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Abas's misclassification error (2010, section 6). Each row goes to its likeliest cluster,
 * clusters are matched one to one with the true classes so that the fewest rows are misplaced, and
 * the score is the mean over classes of the share misplaced. A row with no class is not counted.
 */
public final class ClusteringError implements Metric {
  private enum Reference {
    CLASSES,
    NO_HOLES
  }

  private static final Parameter<String> CLASS =
      Parameter.text("class", "score only this class; by default the mean over all");
  private static final Parameter<Reference> AGAINST =
      Parameter.choice(
              "against",
              "the true classes, or the clusters that the method finds before any cell is deleted",
              Reference.class)
          .withDefault("classes");
  private static final int ALL = -1;

  @Override
  public String name() {
    return "clustering-error";
  }

  @Override
  public String summary() {
    return "the share of each true class that a mixture puts in another cluster, averaged";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(CLASS, AGAINST);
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
                        "It needs true classes: use a generator with clusters, or name their column with the setting `clusters`."));
    if (!trial.method().abilities().contains(Ability.CLUSTERS)) {
      throw new OptionException("It needs a method that finds clusters, such as mem or lgrem.");
    }
    int only = settings.find(CLASS).map(name -> position(classes, name)).orElse(ALL);
    double[][] memberships = trial.fitted().memberships(trial.incomplete(), context);
    Column reference =
        settings.get(AGAINST) == Reference.CLASSES
            ? classes
            : trial.once(AGAINST, Column.class, () -> withoutHoles(classes, trial, context));
    double[] errors = errors(reference, memberships);
    return only == ALL
        ? Arrays.stream(errors).filter(Double::isFinite).average().orElseThrow()
        : errors[only];
  }

  private static int position(Column classes, String name) {
    if (!classes.labels().contains(name)) {
      throw OptionException.unknown("class", name, classes.labels());
    }
    return classes.labels().indexOf(name);
  }

  /** The clusters of a fit of its own to the true table; the fit that is scored never sees them. */
  private static Column withoutHoles(Column classes, Trial trial, Context context) {
    Table complete = trial.truth().table();
    Context own = context.derive("no holes");
    return named(classes, trial.method().fit(complete, own).memberships(complete, own));
  }

  /** Each row's likeliest cluster, numbered as the class that it is matched with. */
  static Column named(Column classes, double[][] memberships) {
    int size = Math.max(classes.labels().size(), memberships[0].length);
    int[] likeliest = Arrays.stream(memberships).mapToInt(ClusteringError::likeliest).toArray();
    int[][] counts = new int[size][size];
    for (int row : classes.knownRows()) {
      counts[(int) classes.value(row)][likeliest[row]]++;
    }
    int[] clusters = HungarianMethod.heaviest(counts);
    int[] labels = new int[size];
    IntStream.range(0, size).forEach(label -> labels[clusters[label]] = label);
    return Column.of(
        classes.name(),
        ColumnType.CATEGORICAL,
        IntStream.range(0, size).mapToObj(Integer::toString).toList(),
        Arrays.stream(likeliest).mapToDouble(cluster -> labels[cluster]).toArray());
  }

  private static int likeliest(double[] memberships) {
    return IntStream.range(0, memberships.length)
        .reduce(0, (best, cluster) -> memberships[cluster] > memberships[best] ? cluster : best);
  }

  /** The share of each class that is misplaced; NaN for a class with no row. */
  static double[] errors(Column classes, double[][] memberships) {
    Column found = named(classes, memberships);
    int[] rows = classes.knownRows();
    return IntStream.range(0, classes.labels().size())
        .mapToDouble(
            label ->
                Arrays.stream(rows)
                    .filter(row -> classes.value(row) == label)
                    .mapToDouble(row -> found.value(row) == label ? 0 : 1)
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }
}
