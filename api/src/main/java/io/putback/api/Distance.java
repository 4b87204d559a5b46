package io.putback.api;

/** The extension point for how far apart two rows are. */
public interface Distance extends Provider {
  /** Prepares to compare rows like those of {@code training}, whose numbers are already scaled. */
  Measure measure(Table training, Settings settings);

  /** A prepared distance. It is thread-safe, and neither keeps nor changes its arguments. */
  @FunctionalInterface
  interface Measure {
    /**
     * The distance between two rows, as {@link Table#row} gives them, with a non-negative weight
     * per column. It is NaN if the rows share no known column.
     */
    double between(double[] first, double[] second, double[] weights);
  }
}
