package io.putback.methods.regression.kernel;

/** A fitted function from a point to one or more outputs. */
sealed interface RidgeFunction permits ExactRidge, LayeredRidge {
  /**
   * Adds the outputs at a point to {@code sums}; {@code room} is scratch of {@link #size} floats.
   */
  void addTo(double[] sums, float[] point, float[] room);

  /** The most points in one kernel row. */
  int size();

  /** The training rows among its points. */
  int rows();
}
