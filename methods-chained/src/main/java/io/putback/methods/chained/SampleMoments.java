package io.putback.methods.chained;

/** The first four moments of some values. */
final class SampleMoments {
  /** The chi-square with four degrees of freedom that chance passes once in twenty. */
  private static final double CRITICAL = 9.49;

  private static final int LEAST_TESTED = 30;

  private final double[] values;
  private final double mean;
  private final double deviation;

  SampleMoments(double[] values) {
    this.values = values;
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    mean = sum / Math.max(1, values.length);
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    deviation = Math.sqrt(squares / Math.max(1, values.length));
  }

  double mean() {
    return mean;
  }

  double deviation() {
    return deviation;
  }

  double skew() {
    double cubes = 0;
    for (int i = 0; i < values.length; i++) {
      cubes += score(i) * score(i) * score(i);
    }
    return cubes / Math.max(1, values.length);
  }

  /**
   * Whether these residuals pass for normal around their fitted values, by the score tests of skew,
   * kurtosis, unequal variance and curvature together.
   */
  boolean passForNormal(double[] fitted) {
    int count = values.length;
    SampleMoments centres = new SampleMoments(fitted);
    double kurtosis = 0;
    double fanning = 0;
    double curvature = 0;
    double bend = Double.MIN_NORMAL;
    for (int i = 0; i < count; i++) {
      double square = score(i) * score(i);
      double parabola = centres.score(i) * centres.score(i) - 1;
      kurtosis += square * square - 3;
      fanning += (square - 1) * centres.score(i);
      curvature += score(i) * parabola;
      bend += parabola * parabola;
    }
    double skew = skew();
    double statistic =
        count * skew * skew / 6
            + kurtosis * kurtosis / (24.0 * count)
            + fanning * fanning / (2.0 * count)
            + curvature * curvature / bend;
    return count < LEAST_TESTED || !(deviation > 0) || statistic < CRITICAL;
  }

  /** A value in deviations from the mean. */
  double score(int i) {
    return scoreOf(values[i]);
  }

  double scoreOf(double value) {
    return deviation > 0 ? (value - mean) / deviation : 0;
  }
}
