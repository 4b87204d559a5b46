package io.putback.methods.regression.trees;

import io.putback.api.Context;
import io.putback.kernels.numerics.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Gradient boosting of one output under squared loss (Friedman 2001, 2002). Trees are added while
 * they lower the error on rows that are held out.
 *
 * @param matrix the rows' predictors
 * @param levels the number of labels of each predictor; 0 for numbers
 */
record Boosting(float[] matrix, int[] levels, TreeLimits shape, int mostTrees, double rate) {
  private static final double HELD_OUT = 0.15;
  private static final double SUBSAMPLE = 0.7;

  /** The trees for centred outputs; each one's gains are added to {@code gains}. */
  List<Tree> grow(double[] outputs, double[] gains, Context context) {
    RandomGenerator random = context.random();
    int[] all = Sampling.all(outputs.length);
    int held = (int) (HELD_OUT * all.length);
    Sampling.shuffle(all, held, random);
    int[] pool = Arrays.copyOfRange(all, held, all.length);
    int size = (int) Math.ceil(SUBSAMPLE * pool.length);
    TreeGrower grower = new TreeGrower(matrix, levels, 0, size, shape);
    double[] residuals = outputs.clone();
    float[] ranked = matrix.clone();
    int[] leaves = new int[outputs.length];
    List<Tree> trees = new ArrayList<>();
    double[] running = new double[gains.length];
    double least = squares(residuals, all, held);
    int best = 0;
    while (trees.size() < mostTrees && trees.size() - best < 1.5 / rate) {
      context.checkCancelled();
      Sampling.shuffle(pool, size, random);
      Tree tree = grower.grow(residuals, pool, running, random);
      trees.add(tree);
      tree.descend(matrix, ranked, leaves);
      for (int i = 0; i < residuals.length; i++) {
        residuals[i] -= rate * tree.mean(leaves[i]);
      }
      double error = squares(residuals, all, held);
      if (error < 0.999 * least) {
        least = error;
        best = trees.size();
        Arrays.setAll(gains, f -> gains[f] + running[f]);
        Arrays.fill(running, 0);
      }
    }
    return List.copyOf(trees.subList(0, best));
  }

  private static double squares(double[] residuals, int[] rows, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += residuals[rows[i]] * residuals[rows[i]];
    }
    return sum;
  }
}
