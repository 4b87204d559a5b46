package io.putback.kernels.numerics;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** Roots, quantiles and minima in one dimension, by searches that cannot give up. */
public final class ScalarSearch {
  private ScalarSearch() {}

  /**
   * Where a rising function reaches zero, by bisection; the nearer end if it does not. It is NaN if
   * the function is.
   */
  public static double root(DoubleUnaryOperator rising, double from, double to) {
    double low = from;
    double high = to;
    for (double middle = low / 2 + high / 2;
        middle > low && middle < high;
        middle = low / 2 + high / 2) {
      double value = rising.applyAsDouble(middle);
      if (value < 0) {
        low = middle;
      } else if (value > 0) {
        high = middle;
      } else {
        return value == 0 ? middle : Double.NaN;
      }
    }
    return low == from ? low : high;
  }

  /** A local minimum within 1e-6, by Brent's method from a point where the function is finite. */
  public static double minimum(DoubleUnaryOperator function, double from, double to) {
    DoubleUnaryOperator capped =
        x -> {
          double value = function.applyAsDouble(x);
          return value < Double.MAX_VALUE ? value : Double.MAX_VALUE;
        };
    double start =
        DoubleStream.of(0.5, 0.25, 0.75, 0.05, 0.95)
            .map(share -> from + share * (to - from))
            .filter(x -> capped.applyAsDouble(x) < Double.MAX_VALUE)
            .findFirst()
            .orElse(from);
    return new BrentOptimizer(1e-6, 1e-6)
        .optimize(
            MaxEval.unlimited(),
            new UnivariateObjectiveFunction(capped::applyAsDouble),
            GoalType.MINIMIZE,
            new SearchInterval(from, to, start))
        .getPoint();
  }

  /** A quantile of the beta distribution; NaN unless both shapes are positive and finite. */
  public static double betaQuantile(double alpha, double beta, double chance) {
    return alpha > 0 && beta > 0 && Double.isFinite(alpha + beta)
        ? quantile(new BetaDistribution(null, alpha, beta, 1e-9), chance)
        : Double.NaN;
  }

  /** A quantile of Student's t; NaN unless the degrees of freedom are positive. */
  public static double studentQuantile(double degrees, double chance) {
    return degrees > 0 ? quantile(new TDistribution(null, degrees, 1e-11), chance) : Double.NaN;
  }

  /** The library's solver stops within a fixed distance, which is far in a tail close to zero. */
  private static double quantile(RealDistribution law, double chance) {
    DoubleUnaryOperator excess = x -> law.cumulativeProbability(x) - chance;
    double found;
    try {
      found = law.inverseCumulativeProbability(chance);
    } catch (MathIllegalArgumentException | MathIllegalStateException gaveUp) {
      found = Double.NaN;
    }
    return Double.isFinite(found) && Math.abs(excess.applyAsDouble(found)) < 1e-6
        ? found
        : root(
            excess,
            Math.max(law.getSupportLowerBound(), -1e150),
            Math.min(law.getSupportUpperBound(), 1e150));
  }
}
