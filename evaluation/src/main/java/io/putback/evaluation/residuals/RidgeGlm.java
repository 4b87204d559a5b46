package io.putback.evaluation.residuals;

import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Exponentials;
import io.putback.kernels.numerics.Vectors;
import java.util.List;

/** The small ridge-penalised models that calibrate an estimate, fitted by Fisher scoring. */
public enum RidgeGlm {
  /** The mean of a size is exp(score), and its deviation is in proportion to that. */
  SIZE {
    @Override
    public double mean(double score) {
      return Exponentials.exp(score);
    }

    @Override
    double slope(double score, double outcome) {
      // The cap keeps one wild miss from steering the fit.
      return Math.min(outcome / mean(score), 8) - 1;
    }

    @Override
    public double information(double score) {
      return 1;
    }
  },

  /** The chance of an event is the logistic function of the score. */
  CHANCE {
    @Override
    public double mean(double score) {
      return 1 / (1 + Exponentials.exp(-score));
    }

    @Override
    double slope(double score, double outcome) {
      return outcome - mean(score);
    }

    @Override
    public double information(double score) {
      return mean(score) * (1 - mean(score));
    }
  };

  private static final int MOST_STEPS = 25;

  public abstract double mean(double score);

  abstract double slope(double score, double outcome);

  public abstract double information(double score);

  /** The coefficients, each drawn toward its prior with a positive penalty. */
  public double[] fit(
      List<double[]> features, double[] outcomes, double[] prior, double[] penalties) {
    int width = prior.length;
    double[] coefficients = prior.clone();
    double moved = 1;
    for (int step = 0; step < MOST_STEPS && moved > 1e-3; step++) {
      double[] gradient = new double[width];
      double[][] curvature = new double[width][width];
      for (int i = 0; i < outcomes.length; i++) {
        double[] x = features.get(i);
        double score = score(coefficients, x);
        double slope = slope(score, outcomes[i]);
        double information = information(score);
        Vectors.add(gradient, slope, x, width);
        Vectors.addSquare(curvature, information, x, width);
      }
      for (int a = 0; a < width; a++) {
        gradient[a] -= penalties[a] * (coefficients[a] - prior[a]);
        curvature[a][a] += penalties[a];
      }
      double[] change = Cholesky.of(curvature).solved(gradient);
      moved = Vectors.magnitude(change);
      Vectors.add(coefficients, 1 / Math.max(1, moved), change);
    }
    return coefficients;
  }

  public static double score(double[] coefficients, double[] features) {
    return Vectors.dot(features, coefficients);
  }
}
