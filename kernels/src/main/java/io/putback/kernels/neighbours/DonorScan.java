package io.putback.kernels.neighbours;

import io.putback.api.Context;

/** A way of comparing queries with every donor. */
interface DonorScan {
  /** This scan with a non-negative weight for each column. */
  DonorScan weighted(double[] weights);

  /** Gets ready for some more queries. This affects only speed. */
  default void prepare(int queries, int k, Context context) {}

  /** For each query, its lists of {@code k} donors and, if asked, those tied with the last. */
  Neighbours[][] nearest(Query[] batch, int k, boolean ties);
}
