package io.putback.methods.series;

import java.util.function.IntToDoubleFunction;

/**
 * The Kalman filter's loops for a process with no wandering season, whose four states then stay in
 * registers. The first block is diagonal: a level, and a rough drift. The first three states are
 * observed.
 */
final class TwoBlockFilter {
  static final int STATES = 4;

  private static final int SECOND = ErrorProcess.BLOCK;

  private TwoBlockFilter() {}

  /** Writes each observation's predicted variance, and its covariances with the states. */
  static void covariances(
      double[][] moves,
      boolean[] known,
      IntToDoubleFunction noise,
      double least,
      double[] covariances,
      double[] variances) {
    double p00 = 0;
    double p01 = 0;
    double p02 = 0;
    double p03 = 0;
    double p11 = 0;
    double p12 = 0;
    double p13 = 0;
    double p22 = 0;
    double p23 = 0;
    double p33 = 0;
    for (int at = 0; at < variances.length; at++) {
      double[] move = moves[at];
      double a = move[SECOND];
      double b = move[SECOND + 1];
      double c = move[SECOND + 2];
      double d = move[SECOND + 3];
      p00 = move[0] * move[0] * p00 + move[4];
      p01 = move[0] * move[3] * p01;
      p11 = move[3] * move[3] * p11 + move[6];
      double before = p02;
      p02 = move[0] * (a * before + b * p03);
      p03 = move[0] * (c * before + d * p03);
      before = p12;
      p12 = move[3] * (a * before + b * p13);
      p13 = move[3] * (c * before + d * p13);
      double upperLeft = a * p22 + b * p23;
      double upperRight = a * p23 + b * p33;
      p33 = (c * p22 + d * p23) * c + (c * p23 + d * p33) * d + move[SECOND + 6];
      p22 = upperLeft * a + upperRight * b + move[SECOND + 4];
      p23 = upperLeft * c + upperRight * d + move[SECOND + 5];
      double k0 = p00 + p01 + p02;
      double k1 = p01 + p11 + p12;
      double k2 = p02 + p12 + p22;
      double k3 = p03 + p13 + p23;
      covariances[STATES * at] = k0;
      covariances[STATES * at + 1] = k1;
      covariances[STATES * at + 2] = k2;
      covariances[STATES * at + 3] = k3;
      variances[at] = Math.max(least, k0 + k1 + k2 + noise.applyAsDouble(at));
      double precision = known[at] ? 1 / variances[at] : 0;
      p00 -= k0 * k0 * precision;
      p01 -= k0 * k1 * precision;
      p02 -= k0 * k2 * precision;
      p03 -= k0 * k3 * precision;
      p11 -= k1 * k1 * precision;
      p12 -= k1 * k2 * precision;
      p13 -= k1 * k3 * precision;
      p22 -= k2 * k2 * precision;
      p23 -= k2 * k3 * precision;
      p33 -= k3 * k3 * precision;
    }
  }

  /** Each value's prediction from the known ones before it. */
  static double[] predictions(
      double[][] moves,
      boolean[] known,
      double[] covariances,
      double[] variances,
      double[] values) {
    double[] predictions = new double[values.length];
    double level = 0;
    double rough = 0;
    double smooth = 0;
    double slope = 0;
    for (int at = 0; at < values.length; at++) {
      double[] move = moves[at];
      level *= move[0];
      rough *= move[3];
      double before = smooth;
      smooth = move[SECOND] * before + move[SECOND + 1] * slope;
      slope = move[SECOND + 2] * before + move[SECOND + 3] * slope;
      predictions[at] = level + rough + smooth;
      if (known[at]) {
        double surprise = (values[at] - predictions[at]) * (1 / variances[at]);
        level += covariances[STATES * at] * surprise;
        rough += covariances[STATES * at + 1] * surprise;
        smooth += covariances[STATES * at + 2] * surprise;
        slope += covariances[STATES * at + 3] * surprise;
      }
    }
    return predictions;
  }
}
