package io.putback.kernels.normal;

import io.putback.api.Context;
import io.putback.kernels.normal.CompletedMoments.Moments;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * A normal model fitted to a table's sums by EM. Every second step is followed by a leap along the
 * path (SQUAREM; Varadhan and Roland 2008), which is kept only if the likelihood gains by it.
 *
 * @param ridge the weight of the prior, as a number of rows with uncorrelated slots
 * @param trace the log-likelihood step by step, less the prior's penalty
 * @param slowness about 1 / (1 − r), where r is the largest share of missing information
 */
public record NormalFit(
    MultivariateNormal model, double ridge, double[] trace, double slowness, boolean converged) {
  /** Added to every variance, so that exactly collinear slots can be inverted. */
  public static final double LEAST_VARIANCE = 1e-9;

  /** When to stop: once no moment moves by {@code tolerance}, or after so many steps. */
  public record Limits(double tolerance, int iterations) {}

  private record Step(MultivariateNormal from, double objective, MultivariateNormal to) {}

  /** Fits from a start, under a ridge. */
  public static NormalFit of(
      CompletedMoments sums,
      MultivariateNormal start,
      double ridge,
      Limits limits,
      Context context) {
    return of(model -> step(sums, model, ridge, LEAST_VARIANCE, context), start, ridge, limits);
  }

  /** Plain maximum likelihood, with nothing added to any variance, so the model may be singular. */
  public static NormalFit unpenalised(PatternSums patterns, Limits limits, Context context) {
    CompletedMoments sums = new CompletedMoments(patterns);
    return of(
        model -> step(sums, model, 0, 0, context),
        MultivariateNormal.standard(sums.width()),
        0,
        limits);
  }

  private static NormalFit of(
      Function<MultivariateNormal, Step> em,
      MultivariateNormal start,
      double ridge,
      Limits limits) {
    DoubleStream.Builder trace = DoubleStream.builder();
    Step step = em.apply(start);
    trace.add(step.objective());
    double slowness = 1;
    double longestLeap = 4;
    for (int done = 1; done < limits.iterations() && change(step) > limits.tolerance(); done++) {
      Step next = em.apply(step.to());
      trace.add(next.objective());
      double stride = stride(step.from(), step.to(), next.to());
      slowness = Math.max(slowness, stride);
      if (change(next) > limits.tolerance() && stride > 1 && done + 1 < limits.iterations()) {
        MultivariateNormal ahead =
            leap(step.from(), step.to(), next.to(), Math.min(stride, longestLeap));
        Step leap = ahead.leastUnexplained() > LEAST_VARIANCE / 2 ? em.apply(ahead) : step;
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

  private static Step step(
      CompletedMoments sums,
      MultivariateNormal model,
      double ridge,
      double floor,
      Context context) {
    Moments moments = sums.expected(model, context);
    double[][] covariance = moments.scatter();
    double added = ridge + floor * sums.rows();
    double penalty = ridge * model.logDeterminant();
    for (int i = 0; i < covariance.length; i++) {
      covariance[i][i] += added;
      penalty += added * model.precision()[i][i];
      for (int j = 0; j <= i; j++) {
        covariance[i][j] /= sums.rows() + ridge;
      }
    }
    return new Step(
        model,
        moments.logLikelihood() - penalty / 2,
        MultivariateNormal.of(moments.mean(), covariance));
  }

  /** A model's covariance, row by row, and then its mean. */
  private static double[] moments(MultivariateNormal model, int row) {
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
  private static double stride(
      MultivariateNormal first, MultivariateNormal second, MultivariateNormal third) {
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

  private static MultivariateNormal leap(
      MultivariateNormal first,
      MultivariateNormal second,
      MultivariateNormal third,
      double stride) {
    int width = first.width();
    double[][] ahead = new double[width + 1][width];
    for (int i = 0; i <= width; i++) {
      Vectors.add(ahead[i], (1 - stride) * (1 - stride), moments(first, i), width);
      Vectors.add(ahead[i], 2 * stride * (1 - stride), moments(second, i), width);
      Vectors.add(ahead[i], stride * stride, moments(third, i), width);
    }
    return MultivariateNormal.of(ahead[width], Arrays.copyOf(ahead, width));
  }
}
