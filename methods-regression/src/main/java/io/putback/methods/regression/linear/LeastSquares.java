package io.putback.methods.regression.linear;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A ridge regression, from cross-products whose first term is the constant and whose last is the
 * target.
 */
final class LeastSquares {
  private static final double STEP = 4;
  private static final double LEAST_PENALTY = 1e-8;
  private static final double MOST_PENALTY = 1e8;

  /**
   * A prior this wide leaves coefficients unshrunk, yet bounds those that the data do not
   * determine.
   */
  private static final double VAGUE = 0.5;

  private final Ridged factor;
  private final double[] coefficients;
  private final double rows;
  private final double residual;

  LeastSquares(double[][] products, double penalty) {
    int size = products.length - 1;
    rows = products[0][0];
    factor = new Ridged(products, size, penalty);
    coefficients = factor.solve(products[size]);
    double left = products[size][size];
    for (int a = 0; a < size; a++) {
      left -= coefficients[a] * products[size][a];
    }
    residual = Math.max(left, 0);
  }

  /** With the penalty that makes the target likeliest (MacKay 1992), found by walking a grid. */
  static LeastSquares byEvidence(double[][] products) {
    LeastSquares best = new LeastSquares(products, 1);
    double penalty = 1;
    for (double step : new double[] {STEP, 1 / STEP}) {
      while (penalty * step > LEAST_PENALTY && penalty * step < MOST_PENALTY) {
        LeastSquares next = new LeastSquares(products, penalty * step);
        if (!(next.logEvidence() > best.logEvidence() + 1e-3)) {
          break;
        }
        best = next;
        penalty *= step;
      }
    }
    return best;
  }

  /**
   * For draws, where shrunken coefficients would bias the later analysis: the penalty is kept vague
   * unless the rows are too few to do without it.
   */
  static LeastSquares forDraws(double[][] products) {
    LeastSquares shrunk = byEvidence(products);
    boolean enough = shrunk.rows > 2 * products.length;
    return enough && shrunk.penalty() > VAGUE ? new LeastSquares(products, VAGUE) : shrunk;
  }

  private double logEvidence() {
    double prior = (coefficients.length - 1) * StrictMath.log(penalty());
    return (prior - factor.logDeterminant() - (rows - 1) * StrictMath.log(residual + 1e-12 * rows))
        / 2;
  }

  double penalty() {
    return factor.penalty();
  }

  /** The constant, and then the slopes. */
  double[] coefficients() {
    return coefficients;
  }

  /** The mean squared residual, the penalty included. */
  double variance() {
    return residual / rows;
  }

  /**
   * Draws the error's deviation and then the coefficients from their posterior (Rubin 1987, 5.3).
   *
   * @param inflation what the residuals' sum of squares is multiplied by
   */
  Line draw(double inflation, RandomGenerator random) {
    long freedom = Math.max(1, Math.round(rows - (penalty() > VAGUE ? 1 : factor.freedom())));
    double chiSquared = 0;
    for (long i = 0; i < freedom; i++) {
      double normal = random.nextGaussian();
      chiSquared += normal * normal;
    }
    double deviation = Math.sqrt(inflation * residual / chiSquared);
    double[] drawn = factor.noise(random);
    Arrays.setAll(drawn, a -> coefficients[a] + deviation * drawn[a]);
    return new Line(drawn, deviation);
  }

  /** The estimate, with no error added. */
  Line line() {
    return new Line(coefficients, 0);
  }
}
