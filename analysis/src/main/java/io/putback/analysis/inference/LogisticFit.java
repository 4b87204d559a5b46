package io.putback.analysis.inference;

import io.putback.api.DataException;
import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.regression.LeastSquares;
import java.util.Arrays;
import java.util.List;

/**
 * Logistic regression by iteratively reweighted least squares. Newton's steps shrink quadratically
 * if a maximum exists and keep their length if none does, which is how separation is told.
 */
final class LogisticFit {
  private static final int MOST_STEPS = 40;
  private static final double SETTLED = 1e-7;
  private static final double LEAST_WEIGHT = 1e-12;

  private LogisticFit() {}

  /** Fits outcomes of 0 and 1, which the column {@code response} gave. */
  static List<Estimate> fit(LinearFit squares, double[] outcomes, String response) {
    if (Arrays.stream(outcomes).allMatch(outcome -> outcome == outcomes[0])) {
      throw new DataException(
          "Column '"
              + response
              + "' has only one outcome in the rows used, and a logistic regression needs both.");
    }
    double[] odds = new double[outcomes.length];
    LeastSquares solution = step(squares, outcomes, odds, true);
    for (int step = 1; ; step++) {
      odds = squares.fitted(solution.coefficients());
      LeastSquares next = step(squares, outcomes, odds, false);
      double[] change = next.coefficients();
      Vectors.add(change, -1, solution.coefficients());
      if (Arrays.stream(squares.fitted(change)).allMatch(moved -> Math.abs(moved) < SETTLED)) {
        double[] residuals = squares.fitted(next.coefficients());
        Arrays.setAll(residuals, row -> outcomes[row] - 1 / (1 + StrictMath.exp(-residuals[row])));
        return squares.estimates(next, 1, residuals, 1);
      }
      if (step == MOST_STEPS || Double.isNaN(Vectors.magnitude(change))) {
        throw new DataException(
            "Separation: '"
                + String.join("', '", squares.behind(solution.coefficients()))
                + "' can predict '"
                + response
                + "' without error in some or all rows, so a coefficient is infinite; take out the term, or merge its rare labels.");
      }
      solution = next;
    }
  }

  private static LeastSquares step(
      LinearFit squares, double[] outcomes, double[] odds, boolean first) {
    double[] weights = new double[outcomes.length];
    double[] working = new double[outcomes.length];
    for (int row = 0; row < outcomes.length; row++) {
      double chance = 1 / (1 + StrictMath.exp(-odds[row]));
      weights[row] = Math.max(chance * (1 - chance), LEAST_WEIGHT);
      working[row] = odds[row] + (outcomes[row] - chance) / weights[row];
    }
    return squares.solve(working, weights, first);
  }
}
