package io.putback.methods.regression.linear;

import io.putback.api.Context;
import io.putback.methods.regression.chain.Blocks;
import io.putback.methods.regression.chain.Completion;
import io.putback.methods.regression.chain.Model;
import io.putback.methods.regression.chain.Slots;
import java.util.random.RandomGenerator;

/** Fills a number with the value of a donor whose prediction is near the row's own. */
record MatchingModel(
    Slots slots, int target, int[] predictors, double[] coefficients, Donors donors, boolean draws)
    implements Model {
  @Override
  public void fill(Completion data, Context context) {
    Blocks.forEach(
        data.holes(target),
        context,
        (rows, block) -> {
          double[] scores = slots.scores(data, predictors, coefficients, rows);
          RandomGenerator random = block.random();
          for (int i = 0; i < rows.length; i++) {
            data.set(
                rows[i],
                target,
                draws ? donors.random(scores[i], random) : donors.central(scores[i]));
          }
        });
  }

  @Override
  public long bytes() {
    return donors.bytes();
  }
}
