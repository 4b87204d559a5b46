package io.putback.methods.regression.kernel;

import io.putback.kernels.numerics.FloatVectors;

/**
 * A kernel matrix plus a penalty on its diagonal, as U U' with U upper triangular. It is Cholesky's
 * method run from the last row up, so that every loop starts at index 0 of its arrays. In floats
 * and vectorised it is several times faster than a general library; the penalty keeps it well
 * conditioned.
 */
final class KernelCholesky {
  /** Rows eliminated together, while the earlier ones pass through the cache once. */
  private static final int PANEL = 32;

  /** Entry k holds column k of U, down to the diagonal. */
  private final float[][] columns;

  /** Factors the matrix with that lower triangle, which it overwrites. */
  KernelCholesky(float[][] triangle, float penalty) {
    columns = triangle;
    int size = triangle.length;
    float[] weights = new float[size];
    for (int end = size; end > 0; end -= PANEL) {
      int begin = Math.max(0, end - PANEL);
      for (int k = end - 1; k >= begin; k--) {
        eliminate(k, k + 1, end, weights);
        normalise(columns[k], k, penalty);
      }
      for (int k = 0; k < begin; k++) {
        eliminate(k, begin, end, weights);
      }
    }
  }

  private void eliminate(int k, int first, int last, float[] weights) {
    for (int done = first; done < last; done++) {
      weights[done] = -columns[done][k];
    }
    FloatVectors.addRows(columns[k], 0, k + 1, weights, columns, first, last);
  }

  private static void normalise(float[] column, int k, float penalty) {
    // What is left of the kernel's own diagonal is negative only by rounding.
    float pivot = (float) Math.sqrt(Math.max(column[k], 0) + penalty);
    float scale = 1 / pivot;
    for (int i = 0; i < k; i++) {
      column[i] *= scale;
    }
    column[k] = pivot;
  }

  /** The x for which the matrix times x is {@code values}. */
  float[] solve(float[] values) {
    float[] x = values.clone();
    for (int k = x.length - 1; k >= 0; k--) {
      x[k] /= columns[k][k];
      FloatVectors.add(x, 0, k, -x[k], columns[k]);
    }
    for (int k = 0; k < x.length; k++) {
      x[k] = (float) ((x[k] - FloatVectors.dot(columns[k], x, 0, k)) / columns[k][k]);
    }
    return x;
  }

  /** The diagonal of the matrix's inverse: the squared lengths of the columns of U's inverse. */
  double[] inverseDiagonal() {
    int size = columns.length;
    double[] diagonal = new double[size];
    float[][] inverse = new float[size][];
    for (int k = 0; k < size; k++) {
      // Padded, so that four columns of unequal length can be added in one loop.
      float[] column = new float[Math.min(size, k + 4)];
      for (int first = 0; first < k; first += 4) {
        int last = Math.min(k, first + 4);
        FloatVectors.addRows(column, 0, last, columns[k], inverse, first, last);
      }
      column[k] = -1;
      float scale = -1 / columns[k][k];
      for (int i = 0; i <= k; i++) {
        column[i] *= scale;
      }
      inverse[k] = column;
      diagonal[k] = FloatVectors.dot(column, column, 0, k + 1);
    }
    return diagonal;
  }
}
