package io.putback.methods.series;

import static io.putback.methods.series.ErrorProcess.BLOCK;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The Kalman filter and smoother of one process on one pattern of holes (Durbin and Koopman 2012,
 * chapter 4). The variances are run once, in O(n m²) time and O(n m) memory for m states; each
 * series of values then costs O(n m). An observation is the sum of state 1 and of the even states.
 */
final class KalmanSmoother {

  private final boolean[] known;
  private final double noise;
  private final double[] extraNoise;
  private final int states;

  private final double[][] moves;

  /** At each position, the covariance of the predicted state with the observation. */
  private final double[] covariances;

  /** At each position, the variance of the observation given the earlier ones. */
  private final double[] variances;

  /** {@code extraNoise} is added to the noise's variance by position, unless it is empty. */
  KalmanSmoother(ErrorProcess process, TimeAxis axis, boolean[] known, double[] extraNoise) {

    this.known = known;
    this.extraNoise = extraNoise;
    noise = process.noise();
    states = 2 * process.blocks();
    double[] start = process.start();
    double[][] transitions =
        Arrays.stream(axis.distances()).mapToObj(process::transition).toArray(double[][]::new);
    moves = new double[axis.size()][];
    for (int at = 0; at < moves.length; at++) {
      moves[at] = axis.move(at) == TimeAxis.NEW_UNIT ? start : transitions[axis.move(at)];
    }
    covariances = new double[Math.multiplyExact(axis.size(), states)];
    variances = new double[axis.size()];
    // A repeated time with no noise would otherwise divide by zero.
    double least = 1e-9 * (noise + process.rough() + process.smooth()) + Double.MIN_NORMAL;
    if (states == TwoBlockFilter.STATES) {
      TwoBlockFilter.covariances(moves, known, this::noise, least, covariances, variances);
      return;
    }
    double[] state = new double[states * states];
    for (int at = 0; at < variances.length; at++) {
      double[] move = moves[at];
      sandwich(move, 1, 2, state);
      for (int a = 0, i = 0; i < states; a += BLOCK, i += 2) {
        state[i * states + i] += move[a + 4];
        state[i * states + i + 1] += move[a + 5];
        state[(i + 1) * states + i] += move[a + 5];
        state[(i + 1) * states + i + 1] += move[a + 6];
      }
      int base = at * states;
      for (int i = 0; i < states; i++) {
        covariances[base + i] = observed(state, i * states);
      }
      variances[at] = Math.max(least, observed(covariances, base) + noise(at));
      double precision = 1 / variances[at];
      for (int i = 0; known[at] && i < states; i++) {
        double gain = covariances[base + i] * precision;
        for (int j = 0; j < states; j++) {
          state[i * states + j] -= gain * covariances[base + j];
        }
      }
    }
  }

  private double noise(int at) {
    return extraNoise.length == 0 ? noise : noise + extraNoise[at];
  }

  private double observed(double[] vector, int from) {
    double sum = vector[from + 1];
    for (int i = 0; i < states; i += 2) {
      sum += vector[from + i];
    }
    return sum;
  }

  private void addToObserved(double[] vector, int from, int stride, double amount) {
    vector[from + stride] += amount;
    for (int i = 0; i < states; i += 2) {
      vector[from + i * stride] += amount;
    }
  }

  /** S becomes A S A'; with the off-diagonal indexes swapped, A' S A. */
  private void sandwich(double[] move, int upper, int lower, double[] s) {
    int m = states;
    for (int a = 0, i = 0; i < m; a += BLOCK, i += 2) {
      for (int b = a, j = i; j < m; b += BLOCK, j += 2) {
        int top = i * m + j;
        double t00 = move[a] * s[top] + move[a + upper] * s[top + m];
        double t01 = move[a] * s[top + 1] + move[a + upper] * s[top + m + 1];
        double t10 = move[a + lower] * s[top] + move[a + 3] * s[top + m];
        double t11 = move[a + lower] * s[top + 1] + move[a + 3] * s[top + m + 1];
        int mirror = j * m + i;
        s[top] = s[mirror] = t00 * move[b] + t01 * move[b + upper];
        s[top + 1] = s[mirror + m] = t00 * move[b + lower] + t01 * move[b + 3];
        s[top + m] = s[mirror + 1] = t10 * move[b] + t11 * move[b + upper];
        s[top + m + 1] = s[mirror + m + 1] = t10 * move[b + lower] + t11 * move[b + 3];
      }
    }
  }

  /** x becomes A x; with the off-diagonal indexes swapped, A' x. */
  private void advance(double[] move, int upper, int lower, double[] x) {
    for (int a = 0, i = 0; i < states; a += BLOCK, i += 2) {
      double first = x[i];
      x[i] = move[a] * first + move[a + upper] * x[i + 1];
      x[i + 1] = move[a + lower] * first + move[a + 3] * x[i + 1];
    }
  }

  /** Each value's prediction from the known values before it. */
  private double[] predictions(double[] values) {
    if (states == TwoBlockFilter.STATES) {
      return TwoBlockFilter.predictions(moves, known, covariances, variances, values);
    }
    double[] predictions = new double[values.length];
    double[] state = new double[states];
    for (int at = 0; at < values.length; at++) {
      advance(moves[at], 1, 2, state);
      predictions[at] = observed(state, 0);
      if (known[at]) {
        double surprise = (values[at] - predictions[at]) / variances[at];
        for (int i = 0, base = at * states; i < states; i++) {
          state[i] += covariances[base + i] * surprise;
        }
      }
    }
    return predictions;
  }

  /** The standardised innovations, which are independent under the process; 0 at a hole. */
  double[] whiten(double[] values) {
    double[] white = predictions(values);
    for (int at = 0; at < white.length; at++) {
      white[at] = known[at] ? (values[at] - white[at]) / Math.sqrt(variances[at]) : 0;
    }
    return white;
  }

  /** The log determinant of the known values' covariance. */
  double logDeterminant() {
    double sum = 0;
    double product = 1;
    for (int at = 0; at < variances.length; at++) {
      product *= known[at] ? variances[at] : 1;
      if (product > 1e100 || product < 1e-100) {
        sum += StrictMath.log(product);
        product = 1;
      }
    }
    return sum + StrictMath.log(product);
  }

  /** The known values as they are, and at each hole the mean given all of them. */
  double[] smooth(double[] values) {
    double[] smoothed = predictions(values);
    double[] score = new double[states];
    for (int at = values.length - 1; at >= 0; at--) {
      double pull = 0;
      for (int i = 0, base = at * states; i < states; i++) {
        pull += covariances[base + i] * score[i];
      }
      if (known[at]) {
        addToObserved(score, 0, 1, (values[at] - smoothed[at] - pull) / variances[at]);
      }
      smoothed[at] = known[at] ? values[at] : smoothed[at] + pull;
      advance(moves[at], 2, 1, score);
    }
    return smoothed;
  }

  /** At each hole, the variance of its value given all known ones; 0 elsewhere. */
  double[] holeVariances() {
    double[] result = new double[variances.length];
    double[] information = new double[states * states];
    double[] product = new double[states];
    for (int at = result.length - 1; at >= 0; at--) {
      int base = at * states;
      double explained = 0;
      for (int i = 0; i < states; i++) {
        double sum = 0;
        for (int j = 0; j < states; j++) {
          sum += information[i * states + j] * covariances[base + j];
        }
        product[i] = sum;
        explained += sum * covariances[base + i];
      }
      if (known[at]) {
        double precision = 1 / variances[at];
        for (int i = 0; i < states; i++) {
          product[i] *= -precision;
        }
        addToObserved(product, 0, 1, precision * (1 + explained * precision) / 2);
        for (int i = 0; i < states; i++) {
          addToObserved(information, i * states, 1, product[i]);
          addToObserved(information, i, states, product[i]);
        }
      } else {
        result[at] = Math.max(noise(at), variances[at] - explained);
      }
      sandwich(moves[at], 2, 1, information);
    }
    return result;
  }

  /**
   * One joint draw of the holes' departures from their smoothed means; 0 elsewhere (Durbin and
   * Koopman 2002).
   */
  double[] simulate(RandomGenerator random) {
    double[] values = new double[variances.length];
    double[] state = new double[states];
    // A series is its predictions plus independent innovations only where it is observed, so the
    // states themselves are drawn.
    for (int at = 0; at < values.length; at++) {
      double[] move = moves[at];
      advance(move, 1, 2, state);
      for (int a = 0, i = 0; i < states; a += BLOCK, i += 2) {
        double slope = move[a + 4] > 0 ? move[a + 5] / move[a + 4] : 0;
        double first = Math.sqrt(move[a + 4]) * random.nextGaussian();
        double rest = Math.sqrt(Math.max(0, move[a + 6] - slope * move[a + 5]));
        state[i] += first;
        state[i + 1] += slope * first + rest * random.nextGaussian();
      }
      values[at] = observed(state, 0) + Math.sqrt(noise(at)) * random.nextGaussian();
    }
    double[] smoothed = smooth(values);
    Arrays.setAll(values, at -> values[at] - smoothed[at]);
    return values;
  }
}
