package io.putback.methods.regression.trees;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.numerics.Sampling;
import io.putback.methods.regression.chain.ChainStep;
import io.putback.methods.regression.chain.ColumnLearner;
import io.putback.methods.regression.chain.ColumnModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.random.RandomGenerator;

/**
 * Grows a column's trees, in parallel. For a draw they grow on a bootstrap sample of the rows,
 * which carries the uncertainty of the model itself.
 *
 * @param axes the training table's axes; binned ones mean best cuts
 * @param trees how many to grow
 * @param share the share of the predictors that is tried at a node
 * @param smallestLeaf the fewest rows in a leaf
 * @param mostRows the most rows in one tree
 * @param bagged whether each tree gets a bootstrap sample of its own
 * @param draws whether a number is filled from a random row of its leaf
 */
public record TreeLearner(
    SplitScale axes,
    int trees,
    double share,
    int smallestLeaf,
    int mostRows,
    boolean bagged,
    boolean draws)
    implements ColumnLearner {
  private static final int FEWEST_ROUGH_TREES = 25;

  /** A small forest of extra trees, which is enough to rank the predictors. */
  public static ColumnLearner forImportances(Table training) {
    return new TreeLearner(new SplitScale(training, false), 12, 0.5, 1, 2000, false, false);
  }

  /**
   * Such fills serve only as predictors, where the noise of fewer trees is lost in their own error.
   */
  @Override
  public ColumnLearner rough() {
    int fewer = Math.max(Math.min(trees, FEWEST_ROUGH_TREES), trees / 4);
    return new TreeLearner(axes, fewer, share, smallestLeaf, mostRows, bagged, draws);
  }

  @Override
  public ColumnModel learn(ChainStep given, Context context) {
    RandomGenerator random = context.derive("rows").random();
    int[] rows =
        Sampling.atMost(given.rows(), (int) Math.min((long) trees * mostRows, 1 << 20), random);
    ChainStep step = given.withRows(draws ? Sampling.bootstrap(rows, random) : rows);
    int classes = step.column().labels().size();
    int[] predictors = step.predictors();
    boolean members = draws && classes == 0;
    double[] answers = step.answers();
    double[] targets = classes > 0 ? answers : axes.standardise(step.target(), answers);
    int size = Math.min(rows.length, mostRows);
    TreeLimits shape =
        new TreeLimits(
            axes.binned(),
            candidates(share, predictors.length),
            Math.max(2 * smallestLeaf, classes > 0 ? 2 : smallestSplit(size)),
            smallestLeaf,
            Integer.MAX_VALUE,
            members);
    float[] matrix = axes.matrix(step.data(), predictors, step.rows());
    int[] levels = axes.levels(predictors);

    Tree[] grown = new Tree[trees];
    double[][] gains = new double[trees][predictors.length];
    // A tree depends on its seed alone, so it does not matter whose workspace it grows in.
    Deque<TreeGrower> idle = new ConcurrentLinkedDeque<>();
    context.forEach(
        trees,
        t -> {
          TreeGrower free = idle.poll();
          TreeGrower grower =
              free != null ? free : new TreeGrower(matrix, levels, classes, size, shape);
          RandomGenerator own = context.derive(t).random();
          grown[t] = grower.grow(targets, sample(rows.length, size, own), gains[t], own);
          idle.push(grower);
        });
    return new TreeModel(
        axes,
        step.target(),
        predictors,
        grown,
        members ? answers : new double[0],
        importances(step, gains));
  }

  /** How many of the predictors are tried at a node. */
  static int candidates(double share, int predictors) {
    int wanted = Math.max(1, (int) Math.ceil(share * predictors));
    // Random cuts are scored four at a time, so a count just past a multiple is poor value.
    return wanted > 8 && share < 1 ? Math.min(predictors, (wanted + 1) / 4 * 4) : wanted;
  }

  /**
   * Leaves of a number grow slowly with the rows: the last splits cost the most and gain the least.
   */
  private static int smallestSplit(int rows) {
    return Math.max(4, (int) (0.8 * Math.sqrt(Math.sqrt(rows))));
  }

  private int[] sample(int rows, int size, RandomGenerator random) {
    int[] sample = Sampling.all(rows);
    if (bagged) {
      Arrays.setAll(sample, i -> i < size ? Sampling.below(rows, random) : 0);
    } else {
      Sampling.shuffle(sample, size, random);
    }
    return sample;
  }

  /** Each predictor's share of the gains of some trees; empty if there were none. */
  static Map<String, Double> importances(ChainStep step, double[]... gains) {
    double[] sums = new double[step.predictors().length];
    for (double[] tree : gains) {
      Arrays.setAll(sums, f -> sums[f] + tree[f]);
    }
    double total = Arrays.stream(sums).sum();
    Map<String, Double> shares = new LinkedHashMap<>();
    for (int f = 0; total > 0 && f < sums.length; f++) {
      shares.put(step.data().table().column(step.predictors()[f]).name(), sums[f] / total);
    }
    return Collections.unmodifiableMap(shares);
  }
}
