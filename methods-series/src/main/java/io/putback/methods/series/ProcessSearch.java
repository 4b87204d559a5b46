package io.putback.methods.series;

import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * Fits an {@link ErrorProcess} by maximum likelihood, up to a common factor of its variances. The
 * search is over the logarithms of the variances and ranges, with a faint pull toward the middle
 * that settles whatever the data leave open.
 */
final class ProcessSearch {
  private static final int NOISE = 0;
  private static final int LEVEL = 1;
  private static final int ROUGH = 2;
  private static final int ROUGH_RANGE = 3;
  private static final int SMOOTH = 4;
  private static final int SMOOTH_RANGE = 5;
  private static final int SEASON = 6;
  private static final int SEASON_RANGE = 7;
  private static final double PRIOR_DEVIATION = 4;

  private final TimeAxis axis;
  private final boolean[] known;
  private final double[] frequencies;
  private final int[] free;
  private final double[] middle;
  private final double[] lower;
  private final double[] upper;
  private final double[] best;
  private double deviance = Double.POSITIVE_INFINITY;

  ProcessSearch(TimeAxis axis, boolean[] known, double[] frequencies) {
    this.axis = axis;
    this.known = known;
    this.frequencies = frequencies;
    boolean timed = axis.line().timed();
    boolean units = axis.line().units() > 1 || !timed;
    free =
        IntStream.rangeClosed(NOISE, frequencies.length > 0 ? SEASON_RANGE : SMOOTH_RANGE)
            .filter(i -> i == NOISE || (i == LEVEL ? units : timed))
            .toArray();
    double span = StrictMath.log(Math.max(4, axis.span()));
    double period = frequencies.length > 0 ? -StrictMath.log(frequencies[0]) : 0;
    double range = Math.min(span, 3);
    middle = new double[] {0, 0, -0.5, range - 0.5, -3, range, -4, period + 2};
    lower = new double[] {-10, -10, -12, -1, -16, -0.5, -16, period - 1};
    upper = new double[] {8, 14, 8, span + 4, 8, span + 3, 8, period + 7};
    best = middle.clone();
  }

  /** A search with other harmonics that starts where this one stands. */
  ProcessSearch withFrequencies(double[] harmonics) {
    ProcessSearch next = new ProcessSearch(axis, known, harmonics);
    System.arraycopy(best, 0, next.best, 0, SEASON);
    return next;
  }

  /** The best so far. */
  ErrorProcess process() {
    return process(best);
  }

  /** Minus twice the penalised log likelihood at the end of the last search, to a constant. */
  double deviance() {
    return deviance;
  }

  private ErrorProcess process(double[] logs) {
    double[] values = new double[logs.length];
    for (int i : free) {
      values[i] = StrictMath.exp(logs[i]);
    }
    double smoothRange = StrictMath.exp(logs[SMOOTH_RANGE]);
    // The search is over the variance of a step of the smooth drift, which its range hardly moves.
    double smooth = 4 * values[SMOOTH] * (1 + 1 / (smoothRange * smoothRange)) / smoothRange;
    return new ErrorProcess(
        values[NOISE],
        values[LEVEL],
        values[ROUGH],
        StrictMath.exp(logs[ROUGH_RANGE]),
        smooth,
        smoothRange,
        values[SEASON],
        StrictMath.exp(logs[SEASON_RANGE]),
        frequencies);
  }

  /**
   * Improves the process for some series of residuals, which share it.
   *
   * @param radius the first step, in logarithms
   */
  void improve(double[][] residuals, double[] extraNoise, double radius) {
    int count = (int) IntStream.range(0, known.length).filter(at -> known[at]).count();
    double[] from = best.clone();
    deviance = Double.POSITIVE_INFINITY;
    ObjectiveFunction objective =
        new ObjectiveFunction(
            point -> {
              double[] logs = from.clone();
              for (int i = 0; i < free.length; i++) {
                logs[free[i]] = point[i];
              }
              double value = deviance(logs, residuals, extraNoise, count);
              if (value < deviance) {
                deviance = value;
                System.arraycopy(logs, 0, best, 0, best.length);
              }
              return Double.isFinite(value) ? value : 1e12;
            });
    try {
      new BOBYQAOptimizer(2 * free.length + 1, radius, 0.1)
          .optimize(
              objective,
              GoalType.MINIMIZE,
              new MaxEval(25 * free.length),
              new InitialGuess(pick(from)),
              new SimpleBounds(pick(lower), pick(upper)));
    } catch (MathIllegalStateException stopped) {
      // The likelihood is nearly flat along what is left, and the best point so far is kept.
    }
  }

  private double[] pick(double[] all) {
    return Arrays.stream(free)
        .mapToDouble(i -> Math.max(lower[i], Math.min(upper[i], all[i])))
        .toArray();
  }

  private double deviance(double[] logs, double[][] residuals, double[] extraNoise, int count) {
    KalmanSmoother smoother = new KalmanSmoother(process(logs), axis, known, extraNoise);
    double sum = smoother.logDeterminant();
    for (double[] series : residuals) {
      double[] white = smoother.whiten(series);
      sum += count * StrictMath.log(Vectors.dot(white, white) / count + 1e-30) / residuals.length;
    }
    for (int i : free) {
      double score = (logs[i] - middle[i]) / PRIOR_DEVIATION;
      sum += score * score;
    }
    return sum;
  }
}
