package io.putback.kernels.numerics;

import java.util.Arrays;

/** Loops over doubles. Those that take a {@code length} stop there. */
public final class Vectors {
  private Vectors() {}

  /** The inner product, summed in order. */
  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  /** The inner product, in two running sums. */
  public static double dot(double[] left, double[] right, int length) {
    // HotSpot keeps the order of a sum, so two sums are needed to overlap the additions.
    double even = 0;
    double odd = 0;
    int i = 1;
    for (; i < length; i += 2) {
      even += left[i - 1] * right[i - 1];
      odd += left[i] * right[i];
    }
    return i == length ? even + odd + left[i - 1] * right[i - 1] : even + odd;
  }

  /**
   * Writes the inner products of a vector's start with four rows into {@code out}. The rows share
   * the vector's loads, and their sums overlap.
   */
  public static void dotFour(
      double[] vector, int length, double[] a, double[] b, double[] c, double[] d, double[] out) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (int i = 0; i < length; i++) {
      first += vector[i] * a[i];
      second += vector[i] * b[i];
      third += vector[i] * c[i];
      fourth += vector[i] * d[i];
    }
    out[0] = first;
    out[1] = second;
    out[2] = third;
    out[3] = fourth;
  }

  /** The same for the rows from {@code first}; the last before {@code end} stands in for later. */
  public static void dotFour(
      double[] vector, int length, double[][] rows, int first, int end, double[] out) {
    int last = end - 1;
    dotFour(
        vector,
        length,
        rows[first],
        rows[Math.min(first + 1, last)],
        rows[Math.min(first + 2, last)],
        rows[Math.min(first + 3, last)],
        out);
  }

  /**
   * Adds multiples of four rows at once, which quarters the stores. A row from {@code end} on must
   * have the multiple zero.
   */
  public static void addFour(
      double[] sum,
      int length,
      double[][] rows,
      int first,
      int end,
      double a,
      double b,
      double c,
      double d) {
    double[] w = rows[first];
    double[] x = rows[Math.min(first + 1, end - 1)];
    double[] y = rows[Math.min(first + 2, end - 1)];
    double[] z = rows[Math.min(first + 3, end - 1)];
    for (int k = 0; k < length; k++) {
      sum[k] += a * w[k] + b * x[k] + c * y[k] + d * z[k];
    }
  }

  /** Adds {@code factor} times {@code source} to {@code target}. */
  public static void add(double[] target, double factor, double[] source, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Adds {@code factor} times all of {@code source} to {@code target}. */
  public static void add(double[] target, double factor, double[] source) {
    add(target, factor, source, source.length);
  }

  /** Adds {@code weight} times vv' to the lower triangle of {@code target}. */
  public static void addSquare(double[][] target, double weight, double[] vector, int length) {
    for (int i = 0; i < length; i++) {
      add(target[i], weight * vector[i], vector, i + 1);
    }
  }

  /** Copies a square matrix's lower triangle over its upper one, and returns the matrix. */
  public static double[][] mirror(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  /** A matrix times a vector. */
  public static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
  }

  /** The columns of at least one row. */
  public static double[][] transpose(double[][] rows) {
    double[][] columns = new double[rows[0].length][rows.length];
    for (int row = 0; row < rows.length; row++) {
      for (int k = 0; k < columns.length; k++) {
        columns[k][row] = rows[row][k];
      }
    }
    return columns;
  }

  public static void multiply(double[] vector, double factor) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] *= factor;
    }
  }

  /** Scales a vector to length one, unless it is zero, and returns the length that it had. */
  public static double normalise(double[] vector) {
    double length = Math.sqrt(dot(vector, vector));
    multiply(vector, length > 0 ? 1 / length : 0);
    return length;
  }

  /** The Euclidean distance. */
  public static double distance(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += (first[i] - second[i]) * (first[i] - second[i]);
    }
    return Math.sqrt(sum);
  }

  /** Turns logarithms of weights into shares, in place, and returns them. */
  public static double[] softmax(double[] logs) {
    toShares(logs, logs[largest(logs)]);
    return logs;
  }

  /** Like {@link #softmax}, but returns the logarithm of the weights' sum. */
  public static double toShares(double[] logs) {
    double top = logs[largest(logs)];
    return top + Exponentials.log(toShares(logs, top));
  }

  private static double toShares(double[] logs, double top) {
    double sum = 0;
    for (int i = 0; i < logs.length; i++) {
      logs[i] = logs[i] == top ? 1 : Exponentials.exp(logs[i] - top);
      sum += logs[i];
    }
    for (int i = 0; i < logs.length; i++) {
      logs[i] /= sum;
    }
    return sum;
  }

  /** The largest absolute value. */
  public static double magnitude(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** The index of the largest value; the first, in a tie. */
  public static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }
}
