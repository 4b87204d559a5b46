package io.putback.evaluation.estimate;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.Map;

/** Judges fills by what the put-backs of a training table taught, which it learns on first need. */
public interface Estimator {
  /** Judges the fills of a table that has the training table's columns, with its labels first. */
  ErrorEstimate estimate(Table table, Fills fills, Context context);

  /** By column, the RMSE or the share of wrong labels among the cells that were put back. */
  Map<String, Double> putBackErrors(Context context);

  /** Learns all that is still to be learned. */
  State save(Context context);

  /** The RMSE of some guesses or, for labels, the share that is wrong. */
  static double error(boolean labels, double[] truths, double[] guesses) {
    double loss = 0;
    for (int i = 0; i < truths.length; i++) {
      double miss = truths[i] - guesses[i];
      loss += (labels ? (miss == 0 ? 0 : 1) : miss * miss) / truths.length;
    }
    return labels ? loss : Math.sqrt(loss);
  }
}
