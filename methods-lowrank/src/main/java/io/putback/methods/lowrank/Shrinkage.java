package io.putback.methods.lowrank;

/**
 * How singular values are shrunk: a value s above the penalty becomes s (1 - (penalty / s)^power),
 * and the others become zero. Power 1 is soft thresholding. Power 2 is the best linear guess when
 * the penalty is the size of the noise.
 */
record Shrinkage(double penalty, int power) {
  /** The share of a singular value that is left. */
  double kept(double value) {
    return 1 - StrictMath.pow(penalty / value, power);
  }

  /** The length of loadings for which a ridge of this penalty keeps that same share. */
  double loading(double value) {
    return Math.sqrt(penalty * (StrictMath.pow(value / penalty, power) - 1));
  }
}
