package io.putback.methods.lowrank;

/** Arithmetic on plain arrays. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += first[k] * second[k];
    }
    return sum;
  }

  static double distance(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += (first[k] - second[k]) * (first[k] - second[k]);
    }
    return Math.sqrt(sum);
  }

  /** The largest magnitude. */
  static double largest(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  static void addMultiple(double[] sum, double multiple, double[] vector) {
    for (int k = 0; k < vector.length; k++) {
      sum[k] += multiple * vector[k];
    }
  }

  static void multiply(double[] vector, double multiple) {
    for (int k = 0; k < vector.length; k++) {
      vector[k] *= multiple;
    }
  }

  /** Scales a vector to length one, unless it is zero, and returns the length that it had. */
  static double normalise(double[] vector) {
    double length = Math.sqrt(dot(vector, vector));
    multiply(vector, length > 0 ? 1 / length : 0);
    return length;
  }
}
