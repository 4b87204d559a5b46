package io.putback.methods.regression.linear;

import io.putback.api.Context;
import io.putback.methods.regression.chain.Blocks;
import io.putback.methods.regression.chain.Completion;
import io.putback.methods.regression.chain.Model;
import io.putback.methods.regression.chain.Slots;
import java.util.random.RandomGenerator;

/** Fills a number from a line. */
record LineModel(Slots slots, int target, int[] predictors, Line line) implements Model {
  @Override
  public void fill(Completion data, Context context) {
    double centre = slots.coding().centre(slots.coding().start(target));
    double spread = slots.coding().spread(target);
    Blocks.forEach(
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
