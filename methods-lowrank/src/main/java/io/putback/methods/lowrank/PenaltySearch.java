package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.HiddenCells;
import java.util.List;

/**
 * Chooses the soft-thresholding penalty, as a share of the largest singular value, by putting
 * hidden cells back.
 */
final class PenaltySearch {
  /** Each penalty on the path is this share of the one before. */
  static final double STEP = 0.6;

  /** Enough to compare penalties and to start the next. */
  static final double ROUGH_TOLERANCE = 0.02;

  static final int ROUGH_ITERATIONS = 50;

  private static final int STEPS = 16;
  private static final double HIDDEN_SHARE = 0.1;
  private static final int MOST_ROWS = 2000;
  private static final int ENOUGH_CELLS = 2000;
  private static final int MOST_FOLDS = 5;
  private static final double LEAST_GAIN = 0.003;

  private PenaltySearch() {}

  /** Walks down the path until two steps in a row have gained next to nothing. */
  static double bestShare(Table training, Settings settings, int mostRank, Context context) {
    double known = (double) training.rowCount() * training.columnCount() - training.missingCount();
    int count = (int) Math.min(MOST_FOLDS, Math.ceil(ENOUGH_CELLS / (HIDDEN_SHARE * known)));
    List<Fold> folds =
        context.map(count, index -> Fold.of(training, settings, mostRank, context.derive(index)));
    double best = STEP;
    double bestLoss = Double.POSITIVE_INFINITY;
    for (int step = 1, idle = 0; step <= STEPS && idle < 2; step++) {
      double share = StrictMath.pow(STEP, step);
      double loss =
          context.map(count, index -> folds.get(index).loss(share)).stream()
              .mapToDouble(Double::doubleValue)
              .sum();
      idle = loss < bestLoss * (1 - LEAST_GAIN) ? 0 : idle + 1;
      if (loss < bestLoss) {
        bestLoss = loss;
        best = share;
      }
    }
    return best;
  }

  private record Fold(HiddenCells hidden, Coding coding, Thresholding matrix) {
    static Fold of(Table training, Settings settings, int mostRank, Context context) {
      HiddenCells hidden = HiddenCells.of(training, HIDDEN_SHARE, MOST_ROWS, context);
      Coding coding = CodedImputer.coding(hidden.table(), settings);
      return new Fold(
          hidden, coding, new Thresholding(coding.rows(hidden.table()), mostRank, context));
    }

    double loss(double share) {
      if (matrix.largest() > 0) {
        matrix.solve(share * matrix.largest(), ROUGH_TOLERANCE, ROUGH_ITERATIONS);
      }
      Fills.Builder fills = Fills.of(hidden.table());
      for (int row = 0; row < hidden.table().rowCount(); row++) {
        coding.decode(hidden.table(), row, matrix.row(row), fills);
      }
      return hidden.loss(fills.build());
    }
  }
}
