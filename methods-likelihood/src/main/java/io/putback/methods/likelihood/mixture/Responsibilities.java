package io.putback.methods.likelihood.mixture;

import io.putback.kernels.numerics.Vectors;

/**
 * A row's share in some components of a mixture, and its fills under each.
 *
 * @param logDensity that of the row's known slots, up to a constant
 */
record Responsibilities(int[] components, double[] shares, double[][] fills, double logDensity) {
  /** The shares of a row that the mixture has not learned from. */
  static Responsibilities none() {
    return new Responsibilities(new int[0], new double[0], new double[0][], 0);
  }

  /** The fills, averaged by share. */
  double[] mean() {
    double[] mean = new double[fills[0].length];
    for (int i = 0; i < shares.length; i++) {
      Vectors.add(mean, shares[i], fills[i], mean.length);
    }
    return mean;
  }

  /** The place of a component among these, or -1. */
  int place(int component) {
    for (int i = 0; i < components.length; i++) {
      if (components[i] == component) {
        return i;
      }
    }
    return -1;
  }
}
