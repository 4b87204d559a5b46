package io.putback.kernels.smoothing;

import io.putback.api.Kernel;
import io.putback.api.Settings;
import java.util.function.DoubleUnaryOperator;

/** The kernel (1 - u³)³, up to u = 1. */
public final class Tricube implements Kernel {
  @Override
  public String name() {
    return "tricube";
  }

  @Override
  public String summary() {
    return "flat near zero, then falls smoothly to zero at the bandwidth";
  }

  @Override
  public DoubleUnaryOperator shape(Settings settings) {
    return u -> u < 1 ? Math.pow(1 - u * u * u, 3) : 0;
  }
}
