package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.HiddenCells;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses a shrinkage by how well it puts hidden cells back. Every candidate meets the same hidden
 * cells.
 */
record PenaltySearch(Table training, Settings settings, int mostRank, Context context) {
  /** Enough to compare penalties and to start the next. */
  static final double ROUGH_TOLERANCE = 0.02;

  static final int ROUGH_ITERATIONS = 50;

  /** Each penalty on a path, raised to the power, is this share of the one before. */
  private static final double STEP = 0.6;

  private static final double LEAST_SHARE = 3e-4;
  private static final double HIDDEN_SHARE = 0.1;
  private static final int MOST_ROWS = 2000;
  private static final int ENOUGH_CELLS = 2000;
  private static final int MOST_FOLDS = 5;
  private static final double LEAST_CHANGE = 0.003;

  /**
   * A penalty as a share of the largest singular value, which carries over from a sample to the
   * whole table.
   */
  record Choice(double share, int power, double loss) {}

  Choice best(List<Integer> powers) {
    return Collections.min(
        context.map(powers.size(), index -> walk(powers.get(index))),
        Comparator.comparingDouble(Choice::loss));
  }

  /** Lowers the penalty until two steps in a row have gained next to nothing. */
  private Choice walk(int power) {
    double known = (double) training.rowCount() * training.columnCount() - training.missingCount();
    int count = (int) Math.min(MOST_FOLDS, Math.ceil(ENOUGH_CELLS / (HIDDEN_SHARE * known)));
    List<Fold> folds = context.map(count, this::fold);
    double step = StrictMath.pow(STEP, 1.0 / power);
    Choice best = new Choice(step, power, Double.POSITIVE_INFINITY);
    int idle = 0;
    for (double next = step; next > LEAST_SHARE && idle < 2; next *= step) {
      double share = next;
      int rank = folds.get(0).matrix.rank();
      double loss =
          context.map(count, index -> folds.get(index).loss(share, power)).stream()
              .mapToDouble(Double::doubleValue)
              .sum();
      // In a gap between singular values the loss is flat, though weaker factors may be yet to
      // come.
      boolean inGap =
          folds.get(0).matrix.rank() == rank
              && loss < best.loss
              && 2 * rank < Math.min(training.rowCount(), training.columnCount());
      idle = inGap || loss < best.loss * (1 - LEAST_CHANGE) ? 0 : idle + 1;
      if (loss < best.loss) {
        best = new Choice(share, power, loss);
      }
    }
    return best;
  }

  private Fold fold(int index) {
    HiddenCells hidden = HiddenCells.of(training, HIDDEN_SHARE, MOST_ROWS, context.derive(index));
    Coding coding = CodedImputer.coding(hidden.table(), settings);
    return new Fold(
        hidden, coding, new Thresholding(coding.rows(hidden.table()), mostRank, context));
  }

  private record Fold(HiddenCells hidden, Coding coding, Thresholding matrix) {
    double loss(double share, int power) {
      if (matrix.largest() > 0) {
        matrix.solve(
            new Shrinkage(share * matrix.largest(), power), ROUGH_TOLERANCE, ROUGH_ITERATIONS);
      }
      Fills.Builder fills = Fills.of(hidden.table());
      for (int row = 0; row < hidden.table().rowCount(); row++) {
        coding.decode(hidden.table(), row, matrix.row(row), fills);
      }
      return hidden.loss(fills.build());
    }
  }
}
