package io.putback.methods.regression.linear;

import io.putback.api.Context;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Vectors;
import io.putback.methods.regression.chain.ColumnModel;
import io.putback.methods.regression.chain.PredictorCoding;
import io.putback.methods.regression.chain.WorkingTable;
import java.util.Arrays;

/**
 * Gives a label's chances from a multinomial logistic regression.
 *
 * @param labels the label of each class; those that no training row has get no chance
 */
record LogisticModel(
    PredictorCoding slots, int target, int[] predictors, int[] labels, double[][] coefficients)
    implements ColumnModel {
  @Override
  public void fill(WorkingTable data, Context context) {

    RowBlocks.forEach(
        data.holes(target),
        context,
        (rows, block) -> {
          double[][] scores = new double[labels.length][];
          Arrays.setAll(scores, k -> slots.scores(data, predictors, coefficients[k], rows));
          double[] own = new double[labels.length];
          for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < own.length; k++) {
              own[k] = scores[k][i];
            }
            data.setChances(rows[i], target, labels, Vectors.softmax(own));
          }
        });
  }

  @Override
  public long bytes() {
    return 8L * coefficients.length * coefficients[0].length;
  }
}
