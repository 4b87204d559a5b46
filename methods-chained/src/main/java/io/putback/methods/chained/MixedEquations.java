package io.putback.methods.chained;

import io.putback.analysis.formula.UnitIndex;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Sampling;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The weighted normal equations of some responses on the same regressors, with a ridge and a random
 * intercept for each unit. The intercepts are integrated out: for a variance ratio γ, a unit with
 * weight W and sums s takes γ/(1 + γW) ss' from the cross-products.
 */
final class MixedEquations {
  private static final int BLOCK = 256;
  private static final double LEAST_LOG_RATIO = -8;
  private static final double MOST_LOG_RATIO = 12;

  private final Regressors regressors;
  private final int width;
  private final double penalty;

  /** The lower triangle, over the regressors and then the responses. */
  private final double[][] products;

  /** By unit, the weighted sums of those columns. The constant's is the unit's weight. */
  private final double[][] unitSums;

  /** The responses and the weights, if any, have a value for each of {@code rows}. */
  MixedEquations(
      Regressors regressors,
      int[] rows,
      double[][] responses,
      double @Nullable [] weights,
      double penalty) {
    this.regressors = regressors;
    this.penalty = penalty;
    width = regressors.width();
    int size = width + responses.length;
    UnitIndex units = regressors.units();
    products = new double[size][size];
    unitSums = new double[units == null ? 0 : units.count()][size];
    double[][] block = new double[size][Math.min(BLOCK, rows.length)];
    double[] weighted = new double[BLOCK];
    for (int from = 0; from < rows.length; from += BLOCK) {
      int length = Math.min(BLOCK, rows.length - from);
      for (int a = 0; a < size; a++) {
        if (a < width) {
          gather(regressors.columns()[a], rows, from, length, block[a]);
        } else {
          System.arraycopy(responses[a - width], from, block[a], 0, length);
        }
        double[] left = weights == null ? block[a] : weighted;
        for (int i = 0; weights != null && i < length; i++) {
          weighted[i] = weights[from + i] * block[a][i];
        }
        addProducts(left, block, Math.min(a + 1, width), length, products[a]);
        products[a][a] += a < width ? 0 : Vectors.dot(left, block[a], length);
        for (int i = 0; units != null && i < length; i++) {
          unitSums[units.ofRow()[rows[from + i]]][a] += left[i];
        }
      }
    }
  }

  private static void gather(double[] column, int[] rows, int from, int length, double[] into) {
    for (int i = 0; i < length; i++) {
      into[i] = column[rows[from + i]];
    }
  }

  /** The hot loop. Four sums at a time overlap their additions and share their loads. */
  private static void addProducts(
      double[] left, double[][] block, int count, int length, double[] sums) {
    int b = 0;
    double[] four = new double[4];
    for (; b + 4 <= count; b += 4) {
      Vectors.dotFour(left, length, block, b, count, four);
      for (int k = 0; k < 4; k++) {
        sums[b + k] += four[k];
      }
    }
    for (; b < count; b++) {
      sums[b] += Vectors.dot(left, block[b], length);
    }
  }

  /**
   * The next variance ratio of a chain, with a half-Cauchy prior on its root.
   *
   * @param degrees those of the errors' variance; 0 if that variance is known to be 1
   */
  double nextRatio(double ratio, int response, double degrees, RandomGenerator random) {
    if (unitSums.length == 0) {
      return ratio;
    }
    return StrictMath.exp(
        SliceSampler.step(
            log -> at(StrictMath.exp(log)).logPosterior(response, degrees) + log / 2,
            StrictMath.log(ratio),
            LEAST_LOG_RATIO,
            MOST_LOG_RATIO,
            random));
  }

  Solved at(double ratio) {
    return new Solved(ratio);
  }

  /** The equations for one variance ratio. */
  final class Solved {
    private final double ratio;
    private final double[][] reduced;
    private final Cholesky factor = new Cholesky(width);

    private Solved(double ratio) {
      this.ratio = ratio;
      reduced = Arrays.stream(products).map(double[]::clone).toArray(double[][]::new);
      for (double[] sums : unitSums) {
        Vectors.addSquare(reduced, -ratio / (1 + ratio * sums[0]), sums, sums.length);
      }
      for (int k = 1; k < width; k++) {
        reduced[k][k] += penalty;
      }
      factor.factor(reduced, Sampling.all(width));
    }

    /** The penalised residual sum of squares of a response. */
    double squares(int response) {
      double[] explained = Arrays.copyOf(reduced[width + response], width);
      factor.forward(explained);
      double total = reduced[width + response][width + response];
      return Math.max(total - Vectors.dot(explained, explained), 1e-15 * total);
    }

    private double logPosterior(int response, double degrees) {
      double logs = factor.logDeterminant() + 2 * StrictMath.log1p(ratio);
      double product = 1;
      for (double[] sums : unitSums) {
        product *= 1 + ratio * sums[0];
        if (product > 1e200) {
          logs += StrictMath.log(product);
          product = 1;
        }
      }
      double squares = squares(response);
      double misfit = degrees > 0 ? (degrees + width - 1) * StrictMath.log(squares) : squares;
      return -(logs + StrictMath.log(product) + misfit) / 2;
    }

    /** Parameters from their posterior for errors of this deviation; its mode for 0. */
    LinearDraw draw(int response, double deviation, RandomGenerator random) {
      double[] coefficients = Arrays.copyOf(reduced[width + response], width);
      factor.forward(coefficients);
      for (int k = 0; deviation > 0 && k < width; k++) {
        coefficients[k] += deviation * random.nextGaussian();
      }
      factor.backward(coefficients);
      double[] effects = new double[unitSums.length];
      for (int unit = 0; unit < effects.length; unit++) {
        double[] sums = unitSums[unit];
        double variance = ratio / (1 + ratio * sums[0]);
        effects[unit] =
            variance * (sums[width + response] - Vectors.dot(sums, coefficients, width))
                + (deviation > 0 ? deviation * Math.sqrt(variance) * random.nextGaussian() : 0);
      }
      return new LinearDraw(regressors, coefficients, effects, deviation, ratio);
    }
  }
}
