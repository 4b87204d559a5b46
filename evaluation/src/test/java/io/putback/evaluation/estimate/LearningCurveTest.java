package io.putback.evaluation.estimate;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.PutBack;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LearningCurveTest {
  private static final Table HOLES =
      Table.of(Column.numeric("x", 1), Column.numeric("y", Double.NaN));

  private static Fills filled(double value) {
    Fills.Builder fills = Fills.of(HOLES);
    fills.set(0, 1, value);
    return fills.build();
  }

  /**
   * The gain where the real fill is 0, the put-back loss is 1, and the folds fill the same hole
   * with these.
   */
  private static double gain(double... folds) {
    return gainWithout(0, folds);
  }

  private static double gainWithout(double heldOut, double... folds) {
    List<PutBack> putBacks =
        Arrays.stream(folds)
            .mapToObj(
                value -> new PutBack(HOLES, Cells.of(new int[0], new int[0]), HOLES, filled(value)))
            .toList();
    return LearningCurve.of(putBacks, heldOut, rows -> filled(0).table(), new double[] {0, 1});
  }

  @Test
  void foldsThatStrayIndependentlyCountByTheirMeanSquare() {
    assertEquals(0.04, gain(0.4, 0, 0, 0), 1e-12);
  }

  @Test
  void foldsOfAMeanCountByTheirMeanSquareThoughTheyStrayOppositeWays() {
    // Three parts with means 0.6, 0 and -0.6: the whole has mean 0, and the folds -0.3, 0 and 0.3.
    assertEquals(0.06, gainWithout(1.0 / 3, -0.3, 0, 0.3), 1e-12);
  }

  @Test
  void whatAllFoldsShareIsTheRealFillsOwnLuck() {
    assertEquals(0, gain(0.3, 0.3, 0.3));
  }

  @Test
  void theGainIsBoundedAndNeedsTwoFolds() {
    assertEquals(0.45, gain(5, -5));
    assertEquals(0, gain(0.4));
  }
}
