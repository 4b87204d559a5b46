package io.putback.kernels.smoothing;

import io.putback.api.Kernel;
import io.putback.api.Settings;
import java.util.function.DoubleUnaryOperator;

/** The kernel exp(-u² / 2). */
public final class Gaussian implements Kernel {
  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public String summary() {
    return "a bell curve whose deviation is the bandwidth";
  }

  @Override
  public DoubleUnaryOperator shape(Settings settings) {
    return u -> StrictMath.exp(-u * u / 2);
  }
}
