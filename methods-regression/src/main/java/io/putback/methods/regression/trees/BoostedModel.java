package io.putback.methods.regression.trees;

import io.putback.api.Context;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.methods.regression.chain.ColumnModel;
import io.putback.methods.regression.chain.TargetCoding;
import io.putback.methods.regression.chain.WorkingTable;
import java.util.List;
import java.util.Map;

/**
 * A column as sums of trees: one output for a number, or one for each label.
 *
 * @param weight what each tree's leaf is multiplied by
 */
record BoostedModel(
    SplitScale axes,
    int[] predictors,
    TargetCoding outputs,
    List<List<Tree>> trees,
    double weight,
    Map<String, Double> importances)
    implements ColumnModel {
  @Override
  public void fill(WorkingTable data, Context context) {
    RowBlocks.forEach(
        data.holes(outputs.target()),
        context,
        (rows, block) -> {
          float[] matrix = axes.matrix(data, predictors, rows);
          List<double[]> sums =
              trees.stream().map(own -> TreeModel.sumOfMeans(own, matrix, rows.length)).toList();
          for (int i = 0; i < rows.length; i++) {
            double[] values = new double[sums.size()];
            for (int k = 0; k < values.length; k++) {
              values[k] = weight * sums.get(k)[i];
            }
            outputs.set(data, rows[i], values);
          }
        });
  }

  @Override
  public long bytes() {
    return trees.stream().flatMap(List::stream).mapToLong(Tree::bytes).sum();
  }
}
