package io.putback.methods.likelihood;

import io.putback.api.Context;
import io.putback.methods.likelihood.Completion.Moments;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A normal model fitted to a table's sums by EM. Every second step is followed by a leap along the
 * path (SQUAREM; Varadhan and Roland 2008), which is kept only if the likelihood gains by it.
 *
 * @param ridge the weight of the prior, as a number of rows with uncorrelated slots
 * @param trace the log-likelihood step by step, less the prior's penalty
 * @param slowness about 1 / (1 − r), where r is the largest share of missing information
 */
record NormalFit(Normal model, double ridge, double[] trace, double slowness, boolean converged) {
  /** Added to every variance, so that exactly collinear slots can be inverted. */
  static final double LEAST_VARIANCE = 1e-9;

  /** When to stop: once no moment moves by {@code tolerance}, or after so many steps. */
  record Limits(double tolerance, int iterations) {}

  private record Step(Normal from, double objective, Normal to) {}

  static NormalFit of(Completion sums, Normal start, double ridge, Limits limits, Context context) {
    DoubleStream.Builder trace = DoubleStream.builder();
    Step step = step(sums, start, ridge, context);
    trace.add(step.objective());
    double slowness = 1;
    double longestLeap = 4;
    for (int done = 1; done < limits.iterations() && change(step) > limits.tolerance(); done++) {
      Step next = step(sums, step.to(), ridge, context);
      trace.add(next.objective());
      double stride = stride(step.from(), step.to(), next.to());
      slowness = Math.max(slowness, stride);
      if (change(next) > limits.tolerance() && stride > 1 && done + 1 < limits.iterations()) {
        Normal ahead = leap(step.from(), step.to(), next.to(), Math.min(stride, longestLeap));
        Step leap =
            ahead.leastUnexplained() > LEAST_VARIANCE / 2
                ? step(sums, ahead, ridge, context)
                : step;
        done++;
        if (leap.objective() > next.objective()) {
          trace.add(leap.objective());
          next = leap;
          longestLeap *= 2;
        } else {
          longestLeap = Math.max(2, Math.min(stride, longestLeap) / 2);
        }
      }
      step = next;
    }
    return new NormalFit(
        step.to(), ridge, trace.build().toArray(), slowness, change(step) <= limits.tolerance());
  }

  private static Step step(Completion sums, Normal model, double ridge, Context context) {
    Moments moments = sums.expected(model, context);
    double[][] covariance = moments.scatter();
    double added = ridge + LEAST_VARIANCE * sums.rows();
    double penalty = ridge * model.logDeterminant();
    for (int i = 0; i < covariance.length; i++) {
      covariance[i][i] += added;
      penalty += added * model.precision()[i][i];
      for (int j = 0; j <= i; j++) {
        covariance[i][j] /= sums.rows() + ridge;
      }
    }
    return new Step(
        model, moments.logLikelihood() - penalty / 2, Normal.of(moments.mean(), covariance));
  }

  /** A model's covariance, row by row, and then its mean. */
  private static double[] moments(Normal model, int row) {
    return row < model.width() ? model.covariance()[row] : model.mean();
  }

  private static double change(Step step) {
    double most = 0;
    for (int i = 0; i <= step.to().width(); i++) {
      for (int j = 0; j < step.to().width(); j++) {
        most = Math.max(most, Math.abs(moments(step.to(), i)[j] - moments(step.from(), i)[j]));
      }
    }
    return most;
  }

  /** How many steps like the first would reach the end of a path that slows as these two did. */
  private static double stride(Normal first, Normal second, Normal third) {
    double speed = 0;
    double slowing = 0;
    for (int i = 0; i <= first.width(); i++) {
      for (int j = 0; j < first.width(); j++) {
        double move = moments(second, i)[j] - moments(first, i)[j];
        double bend = moments(third, i)[j] - moments(second, i)[j] - move;
        speed += move * move;
        slowing += bend * bend;
      }
    }
    return slowing > 0 ? Math.sqrt(speed / slowing) : 1;
  }

  private static Normal leap(Normal first, Normal second, Normal third, double stride) {
    int width = first.width();
    double[][] ahead = new double[width + 1][width];
    for (int i = 0; i <= width; i++) {
      Vectors.add(ahead[i], (1 - stride) * (1 - stride), moments(first, i), width);
      Vectors.add(ahead[i], 2 * stride * (1 - stride), moments(second, i), width);
      Vectors.add(ahead[i], stride * stride, moments(third, i), width);
    }
    return Normal.of(ahead[width], Arrays.copyOf(ahead, width));
  }
}
