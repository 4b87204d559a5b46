package io.putback.methods.series;

/**
 * How a column's departures from its regression hang together within a unit: a level of the unit +
 * rough drift (Ornstein-Uhlenbeck) + smooth drift (Matérn 3/2) + seasons that wander + noise. As
 * their ranges grow, the drifts become the random level and slope of Harvey's (1989) structural
 * model. Ranges are in steps.
 *
 * @param level the variance between units
 * @param rough the variance that the rough drift gains per step
 * @param smooth the variance that the smooth drift's slope gains per step
 * @param season the variance that a season's first harmonic gains per step
 * @param frequencies of the harmonics that wander, in cycles per step, ascending
 */
record ErrorProcess(
    double noise,
    double level,
    double rough,
    double roughRange,
    double smooth,
    double smoothRange,
    double season,
    double seasonRange,
    double[] frequencies) {
  /** A state starts with at most this many one-step variances, or rounding error would swamp it. */
  private static final double DIFFUSE = 1e6;

  /** A block's numbers in a transition: its 2 x 2 matrix, then its noise's 11, 12 and 22. */
  static final int BLOCK = 7;

  /** Units that differ, and nothing else. */
  static ErrorProcess intercepts(double noise, double level) {
    return new ErrorProcess(noise, level, 0, 1, 0, 1, 0, 1, new double[0]);
  }

  /** The state is in pairs: level and rough drift; smooth drift and its slope; each harmonic. */
  int blocks() {
    return smooth == 0 && frequencies.length == 0 ? 1 : 2 + frequencies.length;
  }

  ErrorProcess withLevel(double variance) {
    return new ErrorProcess(
        noise, variance, rough, roughRange, smooth, smoothRange, season, seasonRange, frequencies);
  }

  /** The transition into a unit's first row, from nothing. */
  double[] start() {
    double[] start = transition(Double.POSITIVE_INFINITY);
    start[0] = 0;
    start[4] = level;
    return start;
  }

  /** The exact transition over any distance; over an infinite one only the level is kept. */
  double[] transition(double distance) {
    double[] blocks = new double[BLOCK * blocks()];
    double most = DIFFUSE * (noise + rough + smooth + season);
    boolean far = Double.isInfinite(distance);
    blocks[0] = 1;
    blocks[3] = far ? 0 : StrictMath.exp(-distance / roughRange);
    blocks[6] = gained(rough, roughRange, distance, most);
    if (blocks() > 1 && smooth > 0) {
      matern(distance, most, blocks);
    }
    double kept = far || frequencies.length == 0 ? 0 : StrictMath.exp(-distance / seasonRange);
    for (int k = 0; k < frequencies.length; k++) {
      int at = BLOCK * (2 + k);
      double angle = far ? 0 : 2 * Math.PI * frequencies[k] * distance;
      blocks[at] = kept * StrictMath.cos(angle);
      blocks[at + 1] = kept * StrictMath.sin(angle);
      blocks[at + 2] = -blocks[at + 1];
      blocks[at + 3] = blocks[at];
      blocks[at + 4] =
          gained(season * frequencies[0] / frequencies[k], seasonRange, distance, most);
      blocks[at + 6] = blocks[at + 4];
    }
    return blocks;
  }

  private static double gained(double rate, double range, double distance, double most) {
    if (rate == 0) {
      return 0;
    }
    if (Double.isInfinite(distance)) {
      return Math.min(most, rate * range / 2);
    }
    return Double.isInfinite(range)
        ? rate * distance
        : -rate * range / 2 * StrictMath.expm1(-2 * distance / range);
  }

  private void matern(double distance, double most, double[] blocks) {
    double decay = 1 / smoothRange;
    if (Double.isInfinite(distance)) {
      blocks[BLOCK + 4] = Math.min(most, smooth / (4 * decay * decay * decay));
      blocks[BLOCK + 6] = Math.min(most, smooth / (4 * decay));
      return;
    }
    double x = decay * distance;
    double kept = StrictMath.exp(-x);
    blocks[BLOCK] = kept * (1 + x);
    blocks[BLOCK + 1] = kept * distance;
    blocks[BLOCK + 2] = -kept * decay * x;
    blocks[BLOCK + 3] = kept * (1 - x);
    double zeroth = moment(0, 2 * x, kept * kept);
    double first = moment(1, 2 * x, kept * kept);
    double second = moment(2, 2 * x, kept * kept);
    blocks[BLOCK + 4] = smooth * distance * distance * distance * second;
    blocks[BLOCK + 5] = smooth * distance * distance * (first - x * second);
    blocks[BLOCK + 6] = smooth * distance * (zeroth - 2 * x * first + x * x * second);
  }

  /** The integral of s^k exp(-z s) over [0, 1]. The closed form cancels when z is small. */
  private static double moment(int k, double z, double expMinusZ) {
    if (z > 0.25) {
      return ((k == 0 ? 1 : k * moment(k - 1, z, expMinusZ)) - expMinusZ) / z;
    }
    double sum = 0;
    double term = 1;
    for (int n = 0; n < 12; n++) {
      sum += term / (n + k + 1);
      term *= -z / (n + 1);
    }
    return sum;
  }
}
