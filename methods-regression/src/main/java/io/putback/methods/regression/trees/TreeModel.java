package io.putback.methods.regression.trees;

import io.putback.api.Context;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Sampling;
import io.putback.methods.regression.chain.ColumnModel;
import io.putback.methods.regression.chain.WorkingTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * A column's trees. They give the mean of their leaves, or the labels' shares in them, or the value
 * of a random row in a random tree's leaf.
 *
 * @param answers the target in the rows that leaves list; empty if they list none
 */
record TreeModel(
    SplitScale axes,
    int target,
    int[] predictors,
    Tree[] trees,
    double[] answers,
    Map<String, Double> importances)
    implements ColumnModel {
  @Override
  public void fill(WorkingTable data, Context context) {
    int classes = data.table().column(target).labels().size();
    RowBlocks.forEach(
        data.holes(target),
        context,
        (rows, block) -> {
          float[] matrix = axes.matrix(data, predictors, rows);
          if (classes > 0) {
            vote(data, rows, matrix, classes);
          } else if (answers.length > 0) {
            borrow(data, rows, matrix, block.random());
          } else {
            double[] sums = sumOfMeans(Arrays.asList(trees), matrix, rows.length);
            for (int i = 0; i < rows.length; i++) {
              data.set(rows[i], target, axes.restore(target, sums[i] / trees.length));
            }
          }
        });
  }

  /** For each row of a matrix, the sum over some trees of its leaf's mean. */
  static double[] sumOfMeans(List<Tree> trees, float[] matrix, int rows) {
    float[] ranked = matrix.clone();
    int[] leaves = new int[rows];
    double[] sums = new double[rows];
    for (Tree tree : trees) {
      tree.descend(matrix, ranked, leaves);
      for (int i = 0; i < rows; i++) {
        sums[i] += tree.mean(leaves[i]);
      }
    }
    return sums;
  }

  private void vote(WorkingTable data, int[] rows, float[] matrix, int classes) {
    float[] ranked = matrix.clone();
    int[] leaves = new int[rows.length];
    double[][] votes = new double[rows.length][classes];
    for (Tree tree : trees) {
      tree.descend(matrix, ranked, leaves);
      for (int i = 0; i < rows.length; i++) {
        tree.vote(leaves[i], votes[i]);
      }
    }
    for (int i = 0; i < rows.length; i++) {
      data.setChances(rows[i], target, votes[i]);
    }
  }

  private void borrow(WorkingTable data, int[] rows, float[] matrix, RandomGenerator random) {
    float[] ranked = matrix.clone();
    int[] leaves = new int[rows.length];
    int[] lenders = new int[rows.length];
    Arrays.setAll(lenders, i -> Sampling.below(trees.length, random));
    for (int t = 0; t < trees.length; t++) {
      trees[t].descend(matrix, ranked, leaves);
      for (int i = 0; i < rows.length; i++) {
        if (lenders[i] == t) {
          int donor = trees[t].member(leaves[i], Sampling.below(trees[t].size(leaves[i]), random));
          data.set(rows[i], target, answers[donor]);
        }
      }
    }
  }

  @Override
  public long bytes() {
    return 8L * answers.length + Arrays.stream(trees).mapToLong(Tree::bytes).sum();
  }
}
