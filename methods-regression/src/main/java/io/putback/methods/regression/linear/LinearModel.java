package io.putback.methods.regression.linear;

import io.putback.api.Context;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.regression.LinearPredictor;
import io.putback.methods.regression.chain.ColumnModel;
import io.putback.methods.regression.chain.PredictorCoding;
import io.putback.methods.regression.chain.WorkingTable;
import java.util.random.RandomGenerator;

/** Fills a number from a line. */
record LinearModel(PredictorCoding slots, int target, int[] predictors, LinearPredictor line)
    implements ColumnModel {
  @Override
  public void fill(WorkingTable data, Context context) {
    double centre = slots.coding().centre(slots.coding().start(target));
    double spread = slots.coding().spread(target);
    RowBlocks.forEach(
        data.holes(target),
        context,
        (rows, block) -> {
          double[] scores = slots.scores(data, predictors, line.coefficients(), rows);
          RandomGenerator random = block.random();
          for (int i = 0; i < rows.length; i++) {
            double error = line.deviation() > 0 ? line.deviation() * random.nextGaussian() : 0;
            data.set(rows[i], target, centre + spread * (scores[i] + error));
          }
        });
  }

  @Override
  public long bytes() {
    return 8L * line.coefficients().length;
  }
}
