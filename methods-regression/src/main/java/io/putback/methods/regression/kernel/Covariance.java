package io.putback.methods.regression.kernel;

import java.util.Arrays;

/**
 * A kernel as a function of the distance d. Each loop is short enough for HotSpot to vectorise. The
 * exponential of -d is one over the eighth power of a series in d / 8, whose terms are all
 * positive, so far points fade and never blow up.
 */
enum Covariance {
  /** exp(-d). */
  LAPLACE,
  /** (1 + d) exp(-d), of order 3/2. */
  MATERN;

  /** Turns the first {@code count} squared distances into the kernel's values. */
  void apply(float[] squares, int count) {
    root(squares, count);
    float[] eighths = this == MATERN ? Arrays.copyOf(squares, count) : squares;
    series(squares, count);
    raise(squares, count);
    if (this == MATERN) {
      smooth(squares, eighths);
    }
  }

  private static void smooth(float[] out, float[] eighths) {
    for (int i = 0; i < eighths.length; i++) {
      out[i] *= 1 + 8 * eighths[i];
    }
  }

  private static void root(float[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = (float) Math.sqrt(out[i]) * 0.125f;
    }
  }

  private static void series(float[] out, int count) {
    for (int i = 0; i < count; i++) {
      float x = out[i];
      out[i] = 1 + x * (1 + x * (1f / 2 + x * (1f / 6 + x * (1f / 24 + x * (1f / 120)))));
    }
  }

  private static void raise(float[] out, int count) {
    for (int i = 0; i < count; i++) {
      float x = 1 / out[i];
      x *= x;
      x *= x;
      out[i] = x * x;
    }
  }
}
