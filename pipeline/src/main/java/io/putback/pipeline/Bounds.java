package io.putback.pipeline;

/** The range that a column's fills must keep to; an open end is infinite. */
record Bounds(double low, double high) {
  static final Bounds OPEN = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  double clamp(double value) {
    return Math.max(low, Math.min(high, value));
  }

  boolean holds(double value) {
    return value >= low && value <= high;
  }
}
