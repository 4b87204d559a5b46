package io.putback.methods.regression.kernel;

import io.putback.kernels.numerics.FloatVectors;
import java.util.Arrays;

/** Kernel ridge regression: the weights solve (K + penalty I) w = y, for each output y. */
record ExactRidge(Points points, float[][] weights) implements RidgeFunction {
  /** The penalties tried are powers of 4 times the least. */
  private static final float LEAST = 0x1p-12f;

  private static final int STEPS = 11;
  private static final int FIRST_STEP = 4;

  static ExactRidge fit(Points points, float[][] outputs, float penalty) {
    KernelCholesky factor = new KernelCholesky(points.triangle(), penalty);
    return new ExactRidge(
        points, Arrays.stream(outputs).map(factor::solve).toArray(float[][]::new));
  }

  /** Walks down the leave-one-out error, over a grid of penalties. */
  static float choosePenalty(Points points, float[][] outputs) {
    float[][] triangle = points.triangle();
    int step = FIRST_STEP;
    double error = leaveOneOut(triangle, outputs, penalty(step));
    double[] beside = {Double.NaN, Double.NaN};
    for (int direction = 1; direction >= -1 && step == FIRST_STEP; direction -= 2) {
      while (step + direction >= 0 && step + direction < STEPS) {
        double next = leaveOneOut(triangle, outputs, penalty(step + direction));
        beside[(1 + direction) / 2] = next;
        if (!(next < error)) {
          break;
        }
        beside[(1 - direction) / 2] = error;
        beside[(1 + direction) / 2] = Double.NaN;
        error = next;
        step += direction;
      }
    }
    // The lowest point of the parabola through the best step and its neighbours.
    double offset = (beside[0] - beside[1]) / (2 * (beside[0] + beside[1] - 2 * error));
    return penalty(Double.isFinite(offset) ? step + offset : step);
  }

  private static float penalty(double step) {
    return LEAST * (float) StrictMath.pow(4, step);
  }

  /** The sum of squared errors with each point left out: its weight over the inverse's diagonal. */
  static double leaveOneOut(float[][] triangle, float[][] outputs, float penalty) {
    KernelCholesky factor =
        new KernelCholesky(
            Arrays.stream(triangle).map(float[]::clone).toArray(float[][]::new), penalty);
    double[] diagonal = factor.inverseDiagonal();
    double sum = 0;
    for (float[] output : outputs) {
      float[] weights = factor.solve(output);
      for (int i = 0; i < weights.length; i++) {
        double error = weights[i] / diagonal[i];
        sum += error * error;
      }
    }
    return sum;
  }

  @Override
  public void addTo(double[] sums, float[] point, float[] room) {
    points.kernel(point, points.size(), room);
    for (int k = 0; k < sums.length; k++) {
      sums[k] += FloatVectors.dot(room, weights[k], 0, points.size());
    }
  }

  @Override
  public int size() {
    return points.size();
  }

  @Override
  public int rows() {
    return points.size();
  }
}
