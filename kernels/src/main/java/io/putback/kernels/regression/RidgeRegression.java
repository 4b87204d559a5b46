package io.putback.kernels.regression;

import io.putback.kernels.numerics.Cholesky;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A ridge regression, from cross-products whose first term is the constant and whose last is the
 * target.
 */
public final class RidgeRegression {
  private static final double STEP = 4;
  private static final double LEAST_PENALTY = 1e-8;
  private static final double MOST_PENALTY = 1e8;

  /**
   * A prior this wide leaves coefficients unshrunk, yet bounds those that the data do not
   * determine.
   */
  private static final double VAGUE = 0.5;

  private final Cholesky factor;
  private final double penalty;
  private final double[] coefficients;
  private final double rows;
  private final double residual;

  /** With a penalty on every term but the constant, which is raised if rounding demands it. */
  public RidgeRegression(double[][] products, double wanted) {
    int size = products.length - 1;
    rows = products[0][0];
    penalty = Math.max(wanted, 1e-11 * rows);
    factor = penalised(products, size, penalty);
    coefficients = factor.solved(products[size]);
    double left = products[size][size];
    for (int a = 0; a < size; a++) {
      left -= coefficients[a] * products[size][a];
    }
    residual = Math.max(left, 0);
  }

  /** The factor of the first {@code size} terms' products, with a penalty on all but the first. */
  public static Cholesky penalised(double[][] products, int size, double penalty) {
    double[][] matrix = new double[size][];
    for (int a = 0; a < size; a++) {
      matrix[a] = Arrays.copyOf(products[a], a + 1);
      matrix[a][a] += a == 0 ? 0 : penalty;
    }
    return Cholesky.of(matrix);
  }

  /** With the penalty that makes the target likeliest (MacKay 1992), found by walking a grid. */
  public static RidgeRegression byEvidence(double[][] products) {
    RidgeRegression best = new RidgeRegression(products, 1);
    double penalty = 1;
    for (double step : new double[] {STEP, 1 / STEP}) {
      while (penalty * step > LEAST_PENALTY && penalty * step < MOST_PENALTY) {
        RidgeRegression next = new RidgeRegression(products, penalty * step);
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
  public static RidgeRegression forDraws(double[][] products) {
    RidgeRegression shrunk = byEvidence(products);
    boolean enough = shrunk.rows > 2 * products.length;
    return enough && shrunk.penalty() > VAGUE ? new RidgeRegression(products, VAGUE) : shrunk;
  }

  private double logEvidence() {
    double prior = (coefficients.length - 1) * StrictMath.log(penalty());
    return (prior - factor.logDeterminant() - (rows - 1) * StrictMath.log(residual + 1e-12 * rows))
        / 2;
  }

  public double penalty() {
    return penalty;
  }

  /** The constant, and then the slopes. */
  public double[] coefficients() {
    return coefficients;
  }

  /** The mean squared residual, the penalty included. */
  public double variance() {
    return residual / rows;
  }

  /**
   * Draws the error's deviation and then the coefficients from their posterior (Rubin 1987, 5.3).
   *
   * @param inflation what the residuals' sum of squares is multiplied by
   */
  public LinearPredictor draw(double inflation, RandomGenerator random) {
    long freedom = Math.max(1, Math.round(rows - (penalty() > VAGUE ? 1 : freedom())));
    double chiSquared = 0;
    for (long i = 0; i < freedom; i++) {
      double normal = random.nextGaussian();
      chiSquared += normal * normal;
    }
    double deviation = Math.sqrt(inflation * residual / chiSquared);
    double[] drawn =
        DoubleStream.generate(random::nextGaussian).limit(coefficients.length).toArray();
    factor.backward(drawn);
    Arrays.setAll(drawn, a -> coefficients[a] + deviation * drawn[a]);
    return new LinearPredictor(drawn, deviation);
  }

  /** The trace of the hat matrix: how many terms the data, and not the penalty, determine. */
  private double freedom() {
    double[][] inverse = factor.inverse();
    return inverse.length
        - penalty * IntStream.range(1, inverse.length).mapToDouble(a -> inverse[a][a]).sum();
  }

  /** The estimate, with no error added. */
  public LinearPredictor line() {
    return new LinearPredictor(coefficients, 0);
  }
}
