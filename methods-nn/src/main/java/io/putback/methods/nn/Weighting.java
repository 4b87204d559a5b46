package io.putback.methods.nn;

import io.putback.kernels.neighbours.Neighbours;

/** How much each neighbour counts. */
@FunctionalInterface
interface Weighting {
  /** Weights for the first few of a list that is not empty. They have a positive sum. */
  double[] of(Neighbours neighbours);
}
