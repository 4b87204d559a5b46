package io.putback.methods.likelihood.clusters;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.NormalFit.Limits;
import io.putback.methods.likelihood.clusters.MixtureLearner.Result;
import io.putback.methods.likelihood.columns.ModelColumns;
import io.putback.methods.likelihood.mixture.CodedRows;
import io.putback.methods.likelihood.normal.Em;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The five methods of Abas 2010: one learner of Gaussian mixtures, with five ways of filling. EM
 * starts from k-means, because the best of many random starts tends to be a spurious fit. The
 * number of components is raised until BIC has failed to fall twice.
 *
 * <p>With k components, a step costs O(kp²) per row, and a fill from donors O(np).
 */
public abstract sealed class ClusterImputer implements Imputer {
  private static final int LABEL_SLOTS = 40;
  private static final int MOST_SLOTS = 150;
  private static final int MOST_COMPONENTS = 12;
  private static final Limits ROUGH = new Limits(1e-3, 50);

  private static final Parameter<Integer> COMPONENTS =
      Parameter.integer("components", "the number of clusters; by default chosen by BIC", 1, 1000);
  private static final Parameter<Integer> ROWS =
      Parameter.integer(
              "rows", "the most rows to learn from, sampled at random", 2, Integer.MAX_VALUE)
          .withDefault("3000");
  private static final Parameter<Double> TOLERANCE =
      Parameter.number("tolerance", "stop when the log-likelihood per row moves by less", 0, 1)
          .withDefault("0.00001");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", "the most EM steps", 1, Integer.MAX_VALUE).withDefault("500");
  private static final Parameter<Double> BANDWIDTH =
      Parameter.number(
          "bandwidth",
          "the kernel's width, in standard deviations; by default chosen per column by leave-one-out",
          0,
          1e6);

  private enum Filling {
    CONDITIONAL_MEANS,
    LOCAL_KERNEL,
    KERNEL,
    NEAREST,
    COLUMN_MEANS
  }

  private final String name;
  private final String summary;
  private final Filling filling;

  private ClusterImputer(String name, String how, Filling filling) {
    this.name = name;
    this.summary = "a Gaussian mixture " + how;
    this.filling = filling;
  }

  /** Modified EM: a hole gets Σₖ zₖ E(xₘ | xₒ, k) (section 3). */
  public static final class Mem extends ClusterImputer {
    public Mem() {
      super(
          "mem",
          "learned from the known cells by EM; fills with each cluster's regression",
          Filling.CONDITIONAL_MEANS);
    }
  }

  /** Locally tuned general regression: a kernel mean inside each component (section 5). */
  public static final class Lgrem extends ClusterImputer {
    public Lgrem() {
      super(
          "lgrem",
          "that fills with a kernel mean of the rows in each cluster",
          Filling.LOCAL_KERNEL);
    }
  }

  /** General regression over all rows, then plain EM (section 2). */
  public static final class Grem extends ClusterImputer {
    public Grem() {
      super("grem", "learned after filling with a kernel mean of all rows", Filling.KERNEL);
    }
  }

  /** The nearest row's value, then plain EM (section 6). */
  public static final class Nnem extends ClusterImputer {
    public Nnem() {
      super("nnem", "learned after filling from the nearest row", Filling.NEAREST);
    }
  }

  /** The column's mean, then plain EM (section 6). */
  public static final class Menem extends ClusterImputer {
    public Menem() {
      super("menem", "learned after filling with the column's mean", Filling.COLUMN_MEANS);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return filling == Filling.KERNEL || filling == Filling.LOCAL_KERNEL
        ? List.of(COMPONENTS, BANDWIDTH, ROWS, TOLERANCE, ITERATIONS)
        : List.of(COMPONENTS, ROWS, TOLERANCE, ITERATIONS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.CLUSTERS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    Table sample = ModelColumns.sample(training, settings.get(ROWS), context.derive("rows"));
    return ModelColumns.fitVarying(
        sample, table -> learn(withoutEmptyRows(table), settings, context));
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return ModelColumns.restore(
        state,
        part ->
            part.has("clusters") ? part.get("clusters", FittedClusters.class) : Em.restored(part));
  }

  private static Table withoutEmptyRows(Table table) {
    return table.rows(
        IntStream.range(0, table.rowCount())
            .filter(row -> table.columns().stream().anyMatch(column -> !column.isMissing(row)))
            .toArray());
  }

  private FittedImputer learn(Table table, Settings settings, Context context) {
    Coding coding = ModelColumns.coding(table, LABEL_SLOTS);
    if (coding.width() > MOST_SLOTS) {
      context.warn(
          name
              + " takes up to "
              + MOST_SLOTS
              + " coded columns and the table has "
              + coding.width()
              + ", so em was used, as one cluster.");
      return Em.rough(table, context);
    }
    FittedClusters.FirstFill before =
        new FittedClusters.FirstFill(
            switch (filling) {
              case KERNEL -> Optional.of(kernel(table, coding, settings, context));
              case NEAREST -> Optional.of(KernelDonors.of(table, coding, 0));
              case CONDITIONAL_MEANS, LOCAL_KERNEL, COLUMN_MEANS -> Optional.empty();
            },
            filling == Filling.COLUMN_MEANS);
    double[][] coded = coding.rows(table);
    CodedRows rows =
        CodedRows.of(context.map(coded.length, i -> before.of(coded[i])).toArray(double[][]::new));
    boolean complete = Arrays.stream(rows.holes()).allMatch(holes -> holes.missing().length == 0);
    double[][] first =
        complete
            ? rows.cells()
            : coding.rows(Em.rough(table, context.silent()).fill(table, context).table());
    MixtureLearner learner = new MixtureLearner(rows, first);
    KernelDonors donors =
        filling == Filling.LOCAL_KERNEL ? kernel(table, coding, settings, context) : null;
    Limits limits = new Limits(settings.get(TOLERANCE), settings.get(ITERATIONS));
    Result result =
        learner.learn(start(learner, rows.count(), settings, context), donors, limits, context);
    context
        .listener()
        .traced("log-likelihood", ModelColumns.inOwnUnits(result.trace(), table, coding));
    if (!result.converged()) {
      context
          .listener()
          .notConverged(
              name
                  + " had not settled after "
                  + limits.iterations()
                  + " steps; raise 'iterations' or set fewer 'components'.");
    }
    return new FittedClusters(coding, before, result.mixture(), result.donors());
  }

  private static KernelDonors kernel(
      Table table, Coding coding, Settings settings, Context context) {
    return settings
        .find(BANDWIDTH)
        .map(bandwidth -> KernelDonors.of(table, coding, bandwidth))
        .orElseGet(() -> KernelDonors.tuned(table, coding, context));
  }

  private GaussianMixture start(
      MixtureLearner learner, int rows, Settings settings, Context context) {
    Optional<Integer> given = settings.find(COMPONENTS);
    if (given.isPresent()) {
      if (given.get() > rows) {
        context.warn(
            name + " has only " + rows + " rows to learn from, so it used that many components.");
      }
      return learner.start(Math.min(given.get(), rows), context);
    }
    // BIC needs a maximised likelihood, which fills from local donors do not give.
    Result best = learner.learn(learner.start(1, context), null, ROUGH, context);
    for (int count = 2;
        count <= Math.min(Math.min(MOST_COMPONENTS, rows / 2), best.mixture().size() + 2);
        count++) {
      Result next = learner.learn(learner.start(count, context), null, ROUGH, context);
      best = next.bic(rows) < best.bic(rows) ? next : best;
    }
    context.listener().chose("components", Integer.toString(best.mixture().size()));
    return best.mixture();
  }
}
