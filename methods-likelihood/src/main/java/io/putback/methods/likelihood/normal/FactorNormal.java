package io.putback.methods.likelihood.normal;

import io.putback.api.internal.Stored;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Householder;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/**
 * A normal model for wide tables, whose covariance is WW' + rΨ: the leading components of some
 * complete rows, and a diagonal. With k components, a row with m holes costs O(mk² + k³).
 */
final class FactorNormal {
  private static final int MOST_FACTORS = 64;

  private final double[] mean;
  private final double[][] loadings;
  private final double[] noise;
  private final double[][] information;
  private final int rank;

  @Stored({"mean", "loadings", "noise"})
  private FactorNormal(double[] mean, double[][] loadings, double[] noise) {
    this.mean = mean;
    this.loadings = loadings;
    this.noise = noise;
    rank = loadings[0].length;
    information = new double[rank][rank];
    for (double[] slot : loadings) {
      Vectors.addSquare(information, 1, slot, rank);
    }
  }

  /** {@code noise} is Ψ, each slot's variance about the components. */
  static FactorNormal of(double[][] rows, double[] noise, RandomGenerator random) {
    int width = noise.length;
    double[] mean = new double[width];
    for (double[] row : rows) {
      Vectors.add(mean, 1.0 / rows.length, row, width);
    }
    double[][] scaled = new double[rows.length][width];
    for (int j = 0; j < width; j++) {
      double unit = 1 / Math.sqrt(noise[j] * rows.length);
      for (int i = 0; i < rows.length; i++) {
        scaled[i][j] = (rows[i][j] - mean[j]) * unit;
      }
    }
    // A few rows are their own components, but are rotated so that a saved model does not hold
    // them.
    double[][] components =
        rows.length <= MOST_FACTORS ? Householder.triangle(scaled) : leading(scaled, random);
    return new FactorNormal(mean, Vectors.transpose(components), noise);
  }

  /** The model of some rows, with this one's noise. */
  FactorNormal refitted(double[][] rows, RandomGenerator random) {
    return of(rows, noise, random);
  }

  /** A random row from the components alone. */
  double[] simulate(RandomGenerator random) {
    double[] scores = DoubleStream.generate(random::nextGaussian).limit(rank).toArray();
    double[] row = new double[mean.length];
    Arrays.setAll(row, j -> mean[j] + Math.sqrt(noise[j]) * Vectors.dot(loadings[j], scores));
    return row;
  }

  /**
   * Orthonormal combinations of the rows that keep most of their scatter, by subspace iteration.
   */
  private static double[][] leading(double[][] rows, RandomGenerator random) {
    int width = rows[0].length;
    double[][] components = new double[MOST_FACTORS][width];
    double[][] scores = new double[MOST_FACTORS][rows.length];
    for (double[] component : components) {
      Arrays.setAll(component, j -> random.nextDouble() - 0.5);
    }
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < MOST_FACTORS; k++) {
        double[] score = scores[k];
        double[] component = components[k];
        Arrays.setAll(score, i -> Vectors.dot(rows[i], component, width));
        double before = Vectors.dot(score, score, score.length);
        for (int other = 0; other < k; other++) {
          Vectors.add(
              score, -Vectors.dot(score, scores[other], score.length), scores[other], score.length);
        }
        double after = Vectors.dot(score, score, score.length);
        double unit = after > 1e-16 * before ? 1 / Math.sqrt(after) : 0;
        Arrays.fill(component, 0);
        for (int i = 0; i < rows.length; i++) {
          score[i] *= unit;
          Vectors.add(component, score[i], rows[i], width);
        }
      }
    }
    return components;
  }

  /** The expected value of every slot, known or not, given the known ones; NaN marks a hole. */
  double[] predict(double[] row, double ridge) {
    return predict(row, ridge, () -> 0);
  }

  /** Like {@link #predict(double[], double)}, with noise on the row's scores and on each slot. */
  double[] predict(double[] row, double ridge, DoubleSupplier gaussian) {
    double[][] known = new double[rank][];
    Arrays.setAll(known, k -> information[k].clone());
    double[] scores = new double[rank];
    for (int j = 0; j < row.length; j++) {
      if (Double.isNaN(row[j])) {
        Vectors.addSquare(known, -1, loadings[j], rank);
      } else {
        Vectors.add(scores, (row[j] - mean[j]) / Math.sqrt(noise[j]), loadings[j], rank);
      }
    }
    for (int k = 0; k < rank; k++) {
      known[k][k] += ridge;
    }
    Cholesky factor = Cholesky.of(known);
    factor.forward(scores);
    for (int k = 0; k < rank; k++) {
      scores[k] += gaussian.getAsDouble();
    }
    factor.backward(scores);
    double[] predicted = new double[row.length];
    for (int j = 0; j < row.length; j++) {
      predicted[j] =
          mean[j]
              + Math.sqrt(noise[j])
                  * (Vectors.dot(loadings[j], scores, rank) + gaussian.getAsDouble());
    }
    return predicted;
  }
}
