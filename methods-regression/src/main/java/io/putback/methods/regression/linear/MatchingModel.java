package io.putback.methods.regression.linear;

import io.putback.api.Context;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.methods.regression.chain.ColumnModel;
import io.putback.methods.regression.chain.PredictorCoding;
import io.putback.methods.regression.chain.WorkingTable;
import java.util.random.RandomGenerator;

/** Fills a number with the value of a donor whose prediction is near the row's own. */
record MatchingModel(
    PredictorCoding slots,
    int target,
    int[] predictors,
    double[] coefficients,
    MatchingDonors donors,
    boolean draws)
    implements ColumnModel {
  @Override
  public void fill(WorkingTable data, Context context) {
    RowBlocks.forEach(
        data.holes(target),
        context,
        (rows, block) -> {
          double[] scores = slots.scores(data, predictors, coefficients, rows);
          int[] firsts = donors.firstNearest(scores);
          RandomGenerator random = block.random();
          for (int i = 0; i < rows.length; i++) {
            data.set(
                rows[i],
                target,
                draws ? donors.random(firsts[i], random) : donors.central(firsts[i]));
          }
        });
  }

  @Override
  public long bytes() {
    return donors.bytes();
  }

  @Override
  public int rows() {
    return donors.size();
  }
}
