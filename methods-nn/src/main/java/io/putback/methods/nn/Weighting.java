package io.putback.methods.nn;

import io.putback.kernels.neighbours.Neighbours;

/** How much each neighbour counts. */
@FunctionalInterface
interface Weighting {
  /** Weights for the first few of a list that is not empty. They have a positive sum. */
  double[] of(Neighbours neighbours);

  /**
   * The same, given the weights of the candidate before this one in its grid, which may save work.
   */
  default double[] following(double[] before, Neighbours neighbours) {
    return of(neighbours);
  }
}
