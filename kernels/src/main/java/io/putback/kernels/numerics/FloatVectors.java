package io.putback.kernels.numerics;

/**
 * Loops over floats in the shape that HotSpot vectorises: one index into every array, and no sum
 * across lanes. Each element's result is therefore the same whatever the loop's length.
 */
public final class FloatVectors {
  private FloatVectors() {}

  /**
   * Adds {@code weights[k] * rows[k]}, for k from {@code first} up to {@code last}, to a range of
   * {@code sum}.
   */
  public static void addRows(
      float[] sum, int from, int to, float[] weights, float[][] rows, int first, int last) {
    int k = first;
    for (; k + 4 <= last; k += 4) {
      addFour(sum, from, to, weights, rows, k);
    }
    for (; k < last; k++) {
      add(sum, from, to, weights[k], rows[k]);
    }
  }

  private static void addFour(
      float[] sum, int from, int to, float[] weights, float[][] rows, int k) {
    float wa = weights[k];
    float wb = weights[k + 1];
    float wc = weights[k + 2];
    float wd = weights[k + 3];
    float[] a = rows[k];
    float[] b = rows[k + 1];
    float[] c = rows[k + 2];
    float[] d = rows[k + 3];
    for (int i = from; i < to; i++) {
      sum[i] += (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }

  /** Adds {@code weight * row} to a range of {@code sum}. */
  public static void add(float[] sum, int from, int to, float weight, float[] row) {
    for (int i = from; i < to; i++) {
      sum[i] += weight * row[i];
    }
  }

  /** The inner product over a range, in four running sums so that additions overlap. */
  public static double dot(float[] x, float[] y, int from, int to) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    int i = from;
    for (; i + 4 <= to; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      a += x[i] * y[i];
    }
    return (double) a + b + c + d;
  }

  public static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  public static double[] doubles(float[] values) {
    double[] doubles = new double[values.length];
    for (int i = 0; i < doubles.length; i++) {
      doubles[i] = values[i];
    }
    return doubles;
  }

  /** Adds the squared distance of each of the first {@code count} values from a centre. */
  public static void addSquares(float[] sums, int count, float[] values, float centre) {
    for (int i = 0; i < count; i++) {
      float offset = values[i] - centre;
      sums[i] += offset * offset;
    }
  }
}
