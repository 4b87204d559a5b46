package io.putback.methods.nn;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.kernels.coding.Chances;
import java.util.List;
import java.util.random.RandomGenerator;

/** Turns best guesses into draws. */
final class ResidualDraws {
  private ResidualDraws() {}

  /**
   * Draws the wanted holes: a label by its probabilities, and a number as its guess plus the
   * residual at the same place, if its column has any. A hole with no guess gets a random donor's
   * cell.
   */
  static Fills around(
      Fills guesses,
      Table table,
      Cells wanted,
      Table donors,
      List<double[]> residuals,
      Context context) {
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < table.columnCount(); j++) {
      RandomGenerator random = context.derive("scatter").derive(j).random();
      double[] known = donors.column(j).knownValues();
      double[] errors = residuals.get(j);
      int[] rows = wanted.rows(j);
      for (int i = 0; i < rows.length; i++) {
        int row = rows[i];
        double guess = guesses.table().value(row, j);
        if (Double.isNaN(guess)) {
          fills.set(row, j, known[random.nextInt(known.length)]);
        } else if (table.column(j).hasLabels()) {
          fills.set(row, j, Chances.pick(guesses.probabilities(row, j), random));
        } else {
          fills.set(row, j, guess + (errors.length == 0 ? 0 : errors[i]));
        }
      }
    }
    return fills.build();
  }
}
