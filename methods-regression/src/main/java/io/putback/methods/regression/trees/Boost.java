package io.putback.methods.regression.trees;

import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.folds.DuplicateRows;
import io.putback.kernels.numerics.Sampling;
import io.putback.methods.regression.chain.ChainStep;
import io.putback.methods.regression.chain.ChainedImputer;
import io.putback.methods.regression.chain.ColumnLearner;
import io.putback.methods.regression.chain.ColumnModel;
import io.putback.methods.regression.chain.TargetCoding;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Chained gradient-boosted trees (Friedman 2001), as in mixgb (Deng and Lumley 2024). Each shallow
 * tree, with random cuts, fits what the earlier ones left, until the error on held-out rows stops
 * falling; two such runs, which hold out different rows, are averaged. A label is boosted as one
 * indicator per label, or if it has more than a dozen, given to a forest.
 *
 * <p>A tree of depth d on n rows and p predictors costs O(d p n), and n is at most {@code rows}.
 */
public final class Boost extends ChainedImputer {
  private static final Parameter<Integer> TREES =
      Parameter.integer("trees", "the most trees in a run", 1, 100_000).withDefault("300");
  private static final Parameter<Integer> DEPTH =
      Parameter.integer("depth", "the most splits above a leaf", 1, 30).withDefault("6");
  private static final Parameter<Double> RATE =
      Parameter.number("rate", "the share of each tree that is added", 0.001, 1).withDefault("0.1");
  private static final Parameter<Integer> ROWS =
      Parameter.integer("rows", "the most rows that a column is learned from", 2, 1_000_000)
          .withDefault("20000");

  private static final int RUNS = 2;
  private static final int MOST_LABELS = 12;
  private static final int SMALLEST_LEAF = 3;

  public Boost() {
    super(4, 0, 50);
  }

  @Override
  public String name() {
    return "boost";
  }

  @Override
  public String summary() {
    return "chained gradient-boosted trees, stopped early";
  }

  @Override
  protected List<Parameter<?>> learnerParameters() {
    return List.of(TREES, DEPTH, RATE, ROWS);
  }

  @Override
  protected Map<String, Class<? extends ColumnModel>> modelKinds() {
    return Map.of("trees", TreeModel.class, "boosted", BoostedModel.class);
  }

  @Override
  protected ColumnLearner learner(
      Table training, FittedImputer start, Settings settings, boolean draws) {
    SplitScale axes = new SplitScale(training, false);
    ColumnLearner forest = new TreeLearner(axes, 40, 0.5, 1, settings.get(ROWS), false, false);
    // Left in, the copy of a held-out row would keep the trees from ever stopping.
    DuplicateRows copies = DuplicateRows.of(training);
    return (step, context) ->
        step.column().hasLabels() && step.labels().length > MOST_LABELS
            ? forest.learn(step, context)
            : learn(
                step.withRows(
                    Sampling.atMost(
                        copies.distinct(step.rows()), settings.get(ROWS), context.random())),
                axes,
                settings,
                context);
  }

  private static ColumnModel learn(
      ChainStep step, SplitScale axes, Settings settings, Context context) {
    int[] predictors = step.predictors();
    TreeLimits shape =
        new TreeLimits(
            axes.binned(),
            TreeLearner.candidates(0.5, predictors.length),
            2 * SMALLEST_LEAF,
            SMALLEST_LEAF,
            settings.get(DEPTH),
            false);
    Boosting boosting =
        new Boosting(
            axes.matrix(step.data(), predictors, step.rows()),
            axes.levels(predictors),
            shape,
            settings.get(TREES),
            settings.get(RATE));
    TargetCoding outputs = TargetCoding.of(step);
    double[][] values = outputs.values(step);
    double[][] gains = new double[values.length * RUNS][predictors.length];
    List<List<Tree>> runs =
        context.map(
            gains.length,
            run -> boosting.grow(values[run / RUNS], gains[run], context.derive(run)));
    List<List<Tree>> trees =
        IntStream.range(0, values.length)
            .mapToObj(
                k -> runs.subList(k * RUNS, (k + 1) * RUNS).stream().flatMap(List::stream).toList())
            .toList();
    return new BoostedModel(
        axes,
        predictors,
        outputs,
        trees,
        settings.get(RATE) / RUNS,
        TreeLearner.importances(step, gains));
  }
}
