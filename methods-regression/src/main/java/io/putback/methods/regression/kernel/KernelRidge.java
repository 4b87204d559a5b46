package io.putback.methods.regression.kernel;

import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.folds.DuplicateRows;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Sampling;
import io.putback.methods.regression.chain.ChainStep;
import io.putback.methods.regression.chain.ChainedImputer;
import io.putback.methods.regression.chain.ColumnLearner;
import io.putback.methods.regression.chain.ColumnModel;
import io.putback.methods.regression.chain.PredictorCoding;
import io.putback.methods.regression.chain.TargetCoding;
import io.putback.methods.regression.trees.TreeLearner;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Chained kernel ridge regression: f(x) = k(x)'(K + λI)⁻¹y, with a {@link Covariance} of ‖x - x'‖ /
 * h on standardised columns that are stretched by the root of a forest's importances. λ minimises
 * the leave-one-out error (Rasmussen and Williams 2006, 5.4.2). A label is fitted as one indicator
 * per label.
 *
 * <p>A column costs n³/3 operations up to {@code exact} rows, and O(n m²) beyond, with m landmarks.
 */
public final class KernelRidge extends ChainedImputer {
  private static final Parameter<Double> BANDWIDTH =
      Parameter.number(
              "bandwidth", "the kernel's reach, in typical distances between rows", 0.01, 100)
          .withDefault("5");
  private static final Parameter<Covariance> KERNEL =
      Parameter.choice(
              "kernel",
              "Laplace's, or Matérn's of order 3/2, which is smoother and suits a bandwidth of 2",
              Covariance.class)
          .withDefault("laplace");
  private static final Parameter<Double> PENALTY =
      Parameter.number(
          "penalty", "the ridge; otherwise chosen for each column by leave-one-out", 1e-4, 1e6);
  private static final Parameter<Integer> EXACT =
      Parameter.integer("exact", "the most rows that are fitted in one piece", 8, 20_000)
          .withDefault("1200");
  private static final Parameter<Integer> LANDMARKS =
      Parameter.integer(
              "landmarks",
              "past that, the most landmarks, and the most rows in a local fit",
              4,
              20_000)
          .withDefault("512");
  private static final Parameter<Integer> ROWS =
      Parameter.integer("rows", "the most rows that a column is learned from", 2, Integer.MAX_VALUE)
          .withDefault("20000");

  /** The best penalty is a ratio of noise to signal, which a sample shows as well as all rows. */
  private static final int TUNING_ROWS = 96;

  public KernelRidge() {
    super(4, 0, 50);
  }

  @Override
  public String name() {
    return "kernel-ridge";
  }

  @Override
  public String summary() {
    return "chained kernel ridge regression on columns weighted by a forest";
  }

  @Override
  protected List<Parameter<?>> learnerParameters() {
    return List.of(KERNEL, BANDWIDTH, PENALTY, EXACT, LANDMARKS, ROWS);
  }

  @Override
  protected Map<String, Class<? extends ColumnModel>> modelKinds() {
    return Map.of("kernel ridge", KernelRidgeModel.class);
  }

  @Override
  protected ColumnLearner learner(
      Table training, FittedImputer start, Settings settings, boolean draws) {
    PredictorCoding slots = PredictorCoding.oneHot(training);
    ColumnLearner forest = TreeLearner.forImportances(training);
    // Left in, a copy would make the least penalty look best.
    DuplicateRows copies = DuplicateRows.of(training);
    return (step, context) -> {
      Map<String, Double> importances = start.importances(step.column().name());
      if (importances.isEmpty()) {
        importances = forest.learn(step, context.derive("forest")).importances();
      }
      ChainStep sample =
          step.withRows(
              Sampling.atMost(copies.distinct(step.rows()), settings.get(ROWS), context.random()));
      return learn(sample, slots, importances, settings, context);
    };
  }

  private static ColumnModel learn(
      ChainStep step,
      PredictorCoding slots,
      Map<String, Double> importances,
      Settings settings,
      Context context) {
    Embedding embedding =
        Embedding.of(slots, step, importances, settings.get(BANDWIDTH), settings.get(KERNEL));
    Points points = embedding.points(step.data(), step.rows());
    TargetCoding target = TargetCoding.of(step);
    float[][] outputs =
        Arrays.stream(target.values(step)).map(FloatVectors::floats).toArray(float[][]::new);
    LayeredRidge.Penalty penalty =
        (some, theirs) ->
            settings
                .find(PENALTY)
                .map(Double::floatValue)
                .orElseGet(() -> tune(some, theirs, context));
    RidgeFunction surface =
        points.size() <= settings.get(EXACT)
            ? ExactRidge.fit(points, outputs, penalty.of(points, outputs))
            : LayeredRidge.fit(points, outputs, settings.get(LANDMARKS), penalty, context);
    long bytes = 4L * points.size() * (points.dimensions() + outputs.length);
    return new KernelRidgeModel(embedding, surface, target, bytes, importances);
  }

  private static float tune(Points points, float[][] outputs, Context context) {
    int[] sample =
        Sampling.atMost(
            Sampling.all(points.size()), TUNING_ROWS, context.derive("tuning").random());
    return ExactRidge.choosePenalty(points.select(sample), Points.select(outputs, sample));
  }
}
