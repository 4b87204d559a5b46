package io.putback.kernels.smoothing;

import io.putback.api.Kernel;
import io.putback.api.Settings;
import java.util.function.DoubleUnaryOperator;

/** The kernel 1, up to u = 1. */
public final class UniformKernel implements Kernel {
  @Override
  public String name() {
    return "uniform";
  }

  @Override
  public String summary() {
    return "equal weights within the bandwidth";
  }

  @Override
  public DoubleUnaryOperator shape(Settings settings) {
    return u -> u <= 1 ? 1 : 0;
  }
}
