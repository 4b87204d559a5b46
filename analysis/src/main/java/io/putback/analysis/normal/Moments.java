package io.putback.analysis.normal;

import io.putback.api.Context;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The mean and covariance of standardised columns with holes, by unpenalised maximum likelihood.
 */
public record Moments(RealVector mean, RealMatrix covariance) {
  private static final int MOST_STEPS = 5000;
  private static final double SETTLED = 1e-9;

  /** Runs EM (Dempster, Laird and Rubin 1977), at a cost per step of patterns × columns³. */
  public static Moments fit(List<KnownSums> patterns, int width, Context context) {
    return fit(patterns, width, MOST_STEPS, SETTLED, context);
  }

  /** The same, until a step moves the moments by less than {@code settled}. */
  public static Moments fit(
      List<KnownSums> patterns, int width, int steps, double settled, Context context) {
    Moments moments =
        new Moments(new ArrayRealVector(width), MatrixUtils.createRealIdentityMatrix(width));
    for (int step = 0; step < steps; step++) {
      context.checkCancelled();
      Moments next = moments.step(patterns);
      double moved =
          next.mean.getLInfDistance(moments.mean)
              + next.covariance.subtract(moments.covariance).getNorm();
      moments = next;
      if (moved < settled) {
        return moments;
      }
    }
    context
        .listener()
        .notConverged(
            "The likelihood was still rising after "
                + steps
                + " steps, so the estimates are rough; some columns are seldom known together.");
    return moments;
  }

  /**
   * With the scores of {@link KnownSums}, μ gains Σ r̄, and Σ gains Σ mean(r rᵀ − Σ⁻¹) Σ about the
   * old μ.
   */
  private Moments step(List<KnownSums> patterns) {
    int width = mean.getDimension();
    double rows = patterns.stream().mapToInt(KnownSums::rows).sum();
    double[] pull = new double[width];
    double[][] stretch = new double[width][width];
    for (KnownSums pattern : patterns) {
      KnownSums.Scores scores = pattern.scores(mean, covariance);
      int[] known = pattern.known();
      for (int a = 0; a < known.length; a++) {
        pull[known[a]] += scores.sum().getEntry(a) / rows;
        for (int b = 0; b < known.length; b++) {
          stretch[known[a]][known[b]] +=
              (scores.squares().getEntry(a, b) - pattern.rows() * scores.precision().getEntry(a, b))
                  / rows;
        }
      }
    }
    RealVector shift = covariance.operate(new ArrayRealVector(pull, false));
    RealMatrix next =
        covariance
            .add(covariance.multiply(MatrixUtils.createRealMatrix(stretch)).multiply(covariance))
            .subtract(shift.outerProduct(shift));
    return new Moments(mean.add(shift), next.add(next.transpose()).scalarMultiply(0.5));
  }

  /** The number of parameters: the means, then the lower triangle by rows. */
  public int parameterCount() {
    return place(mean.getDimension(), 0);
  }

  /** The place of the parameter whose direction is e_a e_bᵀ + e_b e_aᵀ, for b ≤ a. */
  public int place(int a, int b) {
    return mean.getDimension() + a * (a + 1) / 2 + b;
  }

  /** The observed information: minus the log-likelihood's second derivatives. */
  public RealMatrix information(List<KnownSums> patterns, Context context) {
    double[][] information = new double[parameterCount()][parameterCount()];
    for (KnownSums pattern : patterns) {
      context.checkCancelled();
      KnownSums.Scores scores = pattern.scores(mean, covariance);
      int[] known = pattern.known();
      double[][] precision = scores.precision().getData();
      double[] sum = scores.sum().toArray();
      double[][] excess =
          scores
              .squares()
              .subtract(scores.precision().scalarMultiply(pattern.rows() / 2.0))
              .getData();
      for (int a = 0; a < known.length; a++) {
        for (int c = 0; c < known.length; c++) {
          information[known[a]][known[c]] += pattern.rows() * precision[a][c];
        }
        for (int b = 0; b <= a; b++) {
          int pair = place(known[a], known[b]);
          for (int c = 0; c < known.length; c++) {
            double mixed = precision[c][a] * sum[b] + precision[c][b] * sum[a];
            information[pair][known[c]] += mixed;
            information[known[c]][pair] += mixed;
            for (int d = 0; d <= c; d++) {
              information[pair][place(known[c], known[d])] +=
                  precision[b][c] * excess[d][a]
                      + precision[b][d] * excess[c][a]
                      + precision[a][c] * excess[d][b]
                      + precision[a][d] * excess[c][b];
            }
          }
        }
      }
    }
    return MatrixUtils.createRealMatrix(information);
  }
}
