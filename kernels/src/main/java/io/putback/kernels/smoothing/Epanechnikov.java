package io.putback.kernels.smoothing;

import io.putback.api.Kernel;
import io.putback.api.Settings;
import java.util.function.DoubleUnaryOperator;

/** The kernel 1 - u², up to u = 1. */
public final class Epanechnikov implements Kernel {
  @Override
  public String name() {
    return "epanechnikov";
  }

  @Override
  public String summary() {
    return "a parabola that reaches zero at the bandwidth";
  }

  @Override
  public DoubleUnaryOperator shape(Settings settings) {
    return u -> Math.max(0, 1 - u * u);
  }
}
