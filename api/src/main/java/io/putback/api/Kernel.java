package io.putback.api;

import java.util.function.DoubleUnaryOperator;

/** The extension point for how a donor's weight falls with its distance. */
public interface Kernel extends Provider {
  /**
   * The weight as a function of distance divided by bandwidth: positive at zero, never negative,
   * and never rising.
   */
  DoubleUnaryOperator shape(Settings settings);
}
