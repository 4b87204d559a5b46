package io.putback.kernels.smoothing;

import io.putback.api.Kernel;
import io.putback.api.Settings;
import java.util.function.DoubleUnaryOperator;

/** The kernel 1 - u, up to u = 1. */
public final class Triangular implements Kernel {
  @Override
  public String name() {
    return "triangular";
  }

  @Override
  public String summary() {
    return "falls in a straight line to zero at the bandwidth";
  }

  @Override
  public DoubleUnaryOperator shape(Settings settings) {
    return u -> Math.max(0, 1 - u);
  }
}
