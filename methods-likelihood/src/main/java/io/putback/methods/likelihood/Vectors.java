package io.putback.methods.likelihood;

/** The inner loops, over the first {@code length} cells of their arrays. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] left, double[] right, int length) {
    // HotSpot keeps the order of a sum, so two sums are needed to overlap the additions.
    double even = 0;
    double odd = 0;
    int i = 1;
    for (; i < length; i += 2) {
      even += left[i - 1] * right[i - 1];
      odd += left[i] * right[i];
    }
    return i == length ? even + odd + left[i - 1] * right[i - 1] : even + odd;
  }

  /** Adds {@code factor} times {@code source} to {@code target}. */
  static void add(double[] target, double factor, double[] source, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Adds {@code weight} times vv' to the lower triangle of {@code target}. */
  static void addSquare(double[][] target, double weight, double[] vector, int length) {
    for (int i = 0; i < length; i++) {
      add(target[i], weight * vector[i], vector, i + 1);
    }
  }

  /** Turns logarithms of weights into shares, and returns the logarithm of the weights' sum. */
  static double toShares(double[] logs, int length) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < length; i++) {
      largest = Math.max(largest, logs[i]);
    }
    double sum = 0;
    for (int i = 0; i < length; i++) {
      logs[i] = Math.exp(logs[i] - largest);
      sum += logs[i];
    }
    for (int i = 0; i < length; i++) {
      logs[i] /= sum;
    }
    return largest + Math.log(sum);
  }

  /** The index of the largest value; the first, in a tie. */
  static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }
}
