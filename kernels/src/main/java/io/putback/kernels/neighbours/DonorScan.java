package io.putback.kernels.neighbours;

/** A way of comparing queries with every donor. */
interface DonorScan {
  /** This scan with a non-negative weight for each column. */
  DonorScan weighted(double[] weights);

  /** For each query, its lists of {@code k} donors and, if asked, those tied with the last. */
  Neighbours[][] nearest(Query[] batch, int k, boolean ties);
}
