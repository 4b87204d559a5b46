package io.putback.kernels.regression;

import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Exponentials;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;

/**
 * Multinomial logistic regression with a ridge, which keeps it finite under perfect separation. It
 * is solved by conjugate gradients, preconditioned by the predictors' cross-products, so a step
 * costs two passes over the rows and no Hessian.
 */
public final class MultinomialLogistic {
  private static final int MOST_STEPS = 100;

  /** A gain in log-likelihood this small is far inside the estimate's own uncertainty. */
  public static final double ROUGH = 0.01;

  private final float[][] terms;
  private final int[] classes;
  private final double[] weights;
  private final double penalty;
  private final boolean freeConstant;
  private final int rows;

  /**
   * A problem to solve.
   *
   * @param terms the constant and the predictors, term by term
   * @param classes each row's class, from 0
   * @param weights each row's weight
   * @param freeConstant whether the penalty spares the constant
   */
  public MultinomialLogistic(
      float[][] terms, int[] classes, double[] weights, double penalty, boolean freeConstant) {
    this.freeConstant = freeConstant;
    this.terms = terms;
    this.classes = classes;
    this.weights = weights;
    this.penalty = penalty;
    rows = classes.length;
  }

  /**
   * Each class's coefficients, improved from {@code start}; {@code curvature} is roughly a class's
   * Hessian, up to a factor. It stops when a step gains less log-likelihood than {@code settled}.
   */
  public double[][] solve(double[][] start, Cholesky curvature, double settled) {
    double[][] coefficients = start;
    double[][] scores = scores(coefficients);
    double[][] chances = new double[start.length][rows];
    double loss = loss(coefficients, scores, chances);
    double[][] direction = new double[start.length][terms.length];
    double[][] lastDescent = direction;
    double lastSize = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[][] descent = descent(coefficients, chances);
      double[][] scaled = Arrays.stream(descent).map(curvature::solved).toArray(double[][]::new);
      double size = dot(descent, scaled);
      direction =
          plus(scaled, Math.max(0, (size - dot(lastDescent, scaled)) / lastSize), direction);
      double slope = dot(descent, direction);
      double[][] change = scores(direction);
      double length = slope / bend(direction, change, chances);
      if (!(length * slope > settled / 10 && Double.isFinite(length))) {
        break;
      }
      double next =
          loss(plus(coefficients, length, direction), plus(scores, length, change), chances);
      for (int halvings = 0; next > loss && halvings < 20; halvings++) {
        length /= 2;
        next = loss(plus(coefficients, length, direction), plus(scores, length, change), chances);
      }
      coefficients = plus(coefficients, length, direction);
      scores = plus(scores, length, change);
      if (loss - next < settled) {
        break;
      }
      loss = next;
      lastDescent = descent;
      lastSize = size;
    }
    return coefficients;
  }

  private double[][] scores(double[][] coefficients) {
    double[][] scores = new double[coefficients.length][];
    for (int k = 0; k < scores.length; k++) {
      float[] sums = new float[rows];
      FloatVectors.addRows(
          sums, 0, rows, FloatVectors.floats(coefficients[k]), terms, 0, terms.length);
      scores[k] = FloatVectors.doubles(sums);
    }
    return scores;
  }

  /** The penalised negative log-likelihood; the rows' chances are left in {@code chances}. */
  private double loss(double[][] coefficients, double[][] scores, double[][] chances) {
    double loss = penalty * penalisedSquares(coefficients) / 2;
    double[] row = new double[scores.length];
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < row.length; k++) {
        row[k] = scores[k][i];
      }
      Vectors.softmax(row);
      for (int k = 0; k < row.length; k++) {
        chances[k][i] = row[k];
      }
      loss -= weights[i] * Exponentials.log(row[classes[i]] + Double.MIN_NORMAL);
    }
    return loss;
  }

  private double[][] descent(double[][] coefficients, double[][] chances) {
    double[][] descent = new double[coefficients.length][terms.length];
    float[] residuals = new float[rows];
    for (int k = 0; k < descent.length; k++) {
      for (int i = 0; i < rows; i++) {
        residuals[i] = (float) (weights[i] * ((classes[i] == k ? 1 : 0) - chances[k][i]));
      }
      for (int a = 0; a < terms.length; a++) {
        descent[k][a] =
            FloatVectors.dot(residuals, terms[a], 0, rows)
                - (a == 0 && freeConstant ? 0 : penalty * coefficients[k][a]);
      }
    }
    return descent;
  }

  /** The loss's second derivative along a direction that changes the scores by {@code change}. */
  private double bend(double[][] direction, double[][] change, double[][] chances) {
    double bend = penalty * penalisedSquares(direction);
    for (int i = 0; i < rows; i++) {
      double mean = 0;
      double squares = 0;
      for (int k = 0; k < change.length; k++) {
        mean += chances[k][i] * change[k][i];
        squares += chances[k][i] * change[k][i] * change[k][i];
      }
      bend += weights[i] * (squares - mean * mean);
    }
    return bend;
  }

  private double penalisedSquares(double[][] coefficients) {
    return dot(coefficients, coefficients)
        - Arrays.stream(coefficients).mapToDouble(own -> freeConstant ? own[0] * own[0] : 0).sum();
  }

  private static double dot(double[][] x, double[][] y) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      for (int a = 0; a < x[k].length; a++) {
        sum += x[k][a] * y[k][a];
      }
    }
    return sum;
  }

  private static double[][] plus(double[][] x, double factor, double[][] y) {
    double[][] sum = new double[x.length][];
    for (int k = 0; k < x.length; k++) {
      sum[k] = x[k].clone();
      Vectors.add(sum[k], factor, y[k]);
    }
    return sum;
  }
}
