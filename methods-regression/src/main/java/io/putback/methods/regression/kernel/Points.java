package io.putback.methods.regression.kernel;

import io.putback.api.internal.Stored;
import io.putback.kernels.numerics.FloatVectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * Points stored axis by axis, and the kernel from any point to them. Every loop is one that HotSpot
 * vectorises, the exponential included.
 */
final class Points {
  private final float[][] axes;
  private final int size;

  /** Empty in a model that was saved when Laplace's was the only one. */
  private final Optional<Covariance> covariance;

  @Stored({"axes", "size", "covariance"})
  Points(float[][] axes, int size, Optional<Covariance> covariance) {
    this.covariance = covariance;
    this.axes = axes;
    this.size = size;
  }

  int size() {
    return size;
  }

  int dimensions() {
    return axes.length;
  }

  float[] axis(int index) {
    return axes[index];
  }

  float[] point(int index) {
    float[] point = new float[axes.length];
    for (int d = 0; d < point.length; d++) {
      point[d] = axes[d][index];
    }
    return point;
  }

  Points select(int[] indexes) {
    return like(select(axes, indexes), indexes.length);
  }

  /** Other points with the same kernel. */
  Points like(float[][] others, int count) {
    return new Points(others, count, covariance);
  }

  /** Some entries of each of several series. */
  static float[][] select(float[][] series, int[] indexes) {
    float[][] chosen = new float[series.length][indexes.length];
    for (int d = 0; d < series.length; d++) {
      for (int i = 0; i < indexes.length; i++) {
        chosen[d][i] = series[d][indexes[i]];
      }
    }
    return chosen;
  }

  /** Writes the kernel between a point and each of the first {@code count} of these. */
  void kernel(float[] point, int count, float[] out) {
    Arrays.fill(out, 0, count, 0);
    int d = 0;
    for (; d + 3 <= axes.length; d += 3) {
      addThreeSquares(point, d, count, out);
    }
    for (; d < axes.length; d++) {
      FloatVectors.addSquares(out, count, axes[d], point[d]);
    }
    covariance.orElse(Covariance.LAPLACE).apply(out, count);
  }

  /** The lower triangle of the kernel matrix, row by row. */
  float[][] triangle() {
    float[][] rows = new float[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new float[i + 1];
      kernel(point(i), i + 1, rows[i]);
    }
    return rows;
  }

  private void addThreeSquares(float[] point, int d, int count, float[] out) {
    float[] first = axes[d];
    float[] second = axes[d + 1];
    float[] third = axes[d + 2];
    float x = point[d];
    float y = point[d + 1];
    float z = point[d + 2];
    for (int i = 0; i < count; i++) {
      float a = first[i] - x;
      float b = second[i] - y;
      float c = third[i] - z;
      out[i] += a * a + b * b + c * c;
    }
  }
}
