package io.putback.kernels.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A reusable factor L, with A = L L', of a block of a positive definite matrix. It is written by
 * hand because it runs once per row and component on blocks of a few cells, where a library's
 * copies and checks cost more than the arithmetic. It never fails: a pivot that is not positive is
 * raised, a variable with no variance is left out of solutions, and {@link #definite} tells. Only
 * solving is thread-safe.
 */
public final class Cholesky {
  /** A pivot that rounding has pushed below this share of its diagonal is raised to it. */
  private static final double LEAST_PIVOT = 1e-14;

  private final double[][] lower;
  private final double[] reciprocals;
  private final double[] passed = new double[4];
  private double[][] inverse = new double[0][];
  private int size;
  private boolean definite;

  public Cholesky(int capacity) {
    lower = new double[capacity][capacity];
    reciprocals = new double[capacity];
  }

  /** The factor of a whole matrix, of which only the lower triangle is read. */
  public static Cholesky of(double[][] matrix) {
    Cholesky factor = new Cholesky(matrix.length);
    factor.factor(matrix, IntStream.range(0, matrix.length).toArray());
    return factor;
  }

  /** Factors the block at the given ascending rows and columns. */
  public void factor(double[][] matrix, int[] block) {
    size = block.length;
    definite = true;
    for (int i = 0; i < size; i++) {
      double[] source = matrix[block[i]];
      double[] row = lower[i];
      double diagonal = source[block[i]];
      double pivot = diagonal;
      for (int j = 0; j < i; j++) {
        // Four entries share a pass over those before them.
        int first = j & -4;
        if (j == first) {
          Vectors.dotFour(row, j, lower, j, i, passed);
        }
        double value = source[block[j]] - passed[j - first];
        for (int k = first; k < j; k++) {
          value -= row[k] * lower[j][k];
        }
        value *= reciprocals[j];
        row[j] = value;
        pivot -= value * value;
      }
      boolean sound = pivot > LEAST_PIVOT * diagonal && diagonal > 0;
      definite &= sound;
      row[i] = Math.sqrt(sound ? pivot : LEAST_PIVOT * Math.max(diagonal, 0));
      reciprocals[i] = row[i] == 0 ? 0 : 1 / row[i];
    }
  }

  /** Whether the matrix was positive definite, by more than rounding error. */
  public boolean definite() {
    return definite;
  }

  /** The least variance of a variable given those before it. */
  public double leastPivot() {
    return IntStream.range(0, size).mapToDouble(i -> lower[i][i] * lower[i][i]).min().orElse(1);
  }

  public double logDeterminant() {
    double log = 0;
    double product = 1;
    for (int i = 0; i < size; i++) {
      product *= lower[i][i];
      if (product > 1e100 || product < 1e-100) {
        log += Exponentials.log(product);
        product = 1;
      }
    }
    return 2 * (log + Exponentials.log(product));
  }

  /** Replaces v by L⁻¹v. */
  public void forward(double[] vector) {
    for (int i = 0; i < size; i++) {
      vector[i] = (vector[i] - Vectors.dot(lower[i], vector, i)) * reciprocals[i];
    }
  }

  /** Replaces v by L'⁻¹v, which gives standard normal noise the covariance A⁻¹. */
  public void backward(double[] vector) {
    for (int i = size - 1; i >= 0; i--) {
      vector[i] *= reciprocals[i];
      Vectors.add(vector, -vector[i], lower[i], i);
    }
  }

  /** Replaces v by A⁻¹v. */
  public void solve(double[] vector) {
    forward(vector);
    backward(vector);
  }

  /** A⁻¹ times the start of some values, which are left as they are. */
  public double[] solved(double[] values) {
    double[] solution = Arrays.copyOf(values, size);
    solve(solution);
    return solution;
  }

  /** A⁻¹, in the top left corner of an array that the next call overwrites. */
  public double[][] inverse() {
    if (inverse.length == 0) {
      inverse = new double[lower.length][lower.length];
    }
    // First M = L⁻¹, then M'M in its place. The inner loops run along rows, and so vectorise.
    for (int i = 0; i < size; i++) {
      double[] row = inverse[i];
      Arrays.fill(row, 0, size, 0);
      double[] own = lower[i];
      double scale = -reciprocals[i];
      int k = 0;
      for (; k + 4 <= i; k += 4) {
        Vectors.addFour(
            row,
            k + 4,
            inverse,
            k,
            i,
            own[k] * scale,
            own[k + 1] * scale,
            own[k + 2] * scale,
            own[k + 3] * scale);
      }
      for (; k < i; k++) {
        Vectors.add(row, own[k] * scale, inverse[k], k + 1);
      }
      row[i] = reciprocals[i];
    }
    for (int i = 0; i < size; i++) {
      double[] row = inverse[i];
      for (int j = 0; j <= i; j++) {
        row[j] *= reciprocals[i];
      }
      int k = i + 1;
      for (; k + 4 <= size; k += 4) {
        Vectors.addFour(
            row,
            i + 1,
            inverse,
            k,
            size,
            inverse[k][i],
            inverse[k + 1][i],
            inverse[k + 2][i],
            inverse[k + 3][i]);
      }
      for (; k < size; k++) {
        Vectors.add(row, inverse[k][i], inverse[k], i + 1);
      }
      for (int j = 0; j < i; j++) {
        inverse[j][i] = row[j];
      }
    }
    return inverse;
  }
}
