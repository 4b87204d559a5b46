package io.putback.kernels.normal;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The normal likelihood of standardised columns with holes, at its unpenalised maximum. Everything
 * follows from each row's residuals r = Σ⁻¹(x − μ) over its known columns.
 */
public record NormalLikelihood(PatternSums sums, MultivariateNormal model) {
  /** A variance this small, given the other columns, is none. */
  private static final double SINGULAR = 1e-10;

  /** A pattern's Σ⁻¹, Σ r and Σ r rᵀ. */
  private record Scores(double[][] precision, double[] sum, double[][] squares) {}

  /** The sums of numeric columns, each standardised, without the rows that know nothing. */
  public static PatternSums sums(double[][] columns, Context context) {
    Table table =
        Table.of(
            IntStream.range(0, columns.length)
                .mapToObj(j -> Column.numeric("x" + j, columns[j]))
                .toList());
    return PatternSums.of(table, Coding.oneHot(table, Scale.STANDARD), context);
  }

  /** The maximum, by EM; empty if some columns determine others exactly. */
  public static Optional<NormalLikelihood> maximise(
      PatternSums sums, NormalFit.Limits limits, Context context) {
    NormalFit fit = NormalFit.unpenalised(sums, limits, context);
    if (!(Cholesky.of(fit.model().covariance()).leastPivot() > SINGULAR)) {
      return Optional.empty();
    }
    if (!fit.converged()) {
      context
          .listener()
          .notConverged(
              "The likelihood was still rising after "
                  + limits.iterations()
                  + " steps, so the estimates are rough; some columns are seldom known together.");
    }
    return Optional.of(new NormalLikelihood(sums, fit.model()));
  }

  /** Little's d²: each pattern's rows times the squared distance of their mean from the model's. */
  public double patternDistances() {
    double total = 0;
    for (PatternSums.Sums pattern : sums.patterns()) {
      double[] gaps = new double[pattern.holes().known().length];
      for (double[] root : pattern.roots()) {
        Vectors.add(gaps, root[model.width()], offsets(pattern, root));
      }
      factor(pattern).forward(gaps);
      total += Vectors.dot(gaps, gaps) / (double) pattern.count();
    }
    return total;
  }

  /** The number of parameters: the means, then the lower triangle by rows. */
  public int parameterCount() {
    return place(model.width(), 0);
  }

  /** The place of the parameter whose direction is e_a e_bᵀ + e_b e_aᵀ, for b ≤ a. */
  public int place(int a, int b) {
    return model.width() + a * (a + 1) / 2 + b;
  }

  /** The factor of the observed information; empty if that is singular. */
  public Optional<Cholesky> information(Context context) {
    double[][] information = new double[parameterCount()][parameterCount()];
    for (PatternSums.Sums pattern : sums.patterns()) {
      context.checkCancelled();
      Scores scores = scores(pattern);
      int[] known = pattern.holes().known();
      double rows = (double) pattern.count();
      double[][] precision = scores.precision();
      double[][] excess = scores.squares();
      for (int a = 0; a < known.length; a++) {
        Vectors.add(excess[a], -rows / 2, precision[a]);
      }
      for (int a = 0; a < known.length; a++) {
        for (int c = 0; c < known.length; c++) {
          information[known[a]][known[c]] += rows * precision[a][c];
        }
        for (int b = 0; b <= a; b++) {
          double[] pair = information[place(known[a], known[b])];
          for (int c = 0; c < known.length; c++) {
            pair[known[c]] += precision[c][a] * scores.sum()[b] + precision[c][b] * scores.sum()[a];
            for (int d = 0; d <= c; d++) {
              pair[place(known[c], known[d])] +=
                  precision[b][c] * excess[d][a]
                      + precision[b][d] * excess[c][a]
                      + precision[a][c] * excess[d][b]
                      + precision[a][d] * excess[c][b];
            }
          }
        }
      }
    }
    return Optional.of(Cholesky.of(information))
        .filter(factor -> factor.definite() && factor.leastPivot() > SINGULAR);
  }

  private Scores scores(PatternSums.Sums pattern) {
    Cholesky factor = factor(pattern);
    int size = pattern.holes().known().length;
    double[] sum = new double[size];
    double[][] squares = new double[size][size];
    for (double[] root : pattern.roots()) {
      double[] residuals = factor.solved(offsets(pattern, root));
      Vectors.add(sum, root[model.width()], residuals);
      Vectors.addSquare(squares, 1, residuals, size);
    }
    return new Scores(factor.inverse(), sum, Vectors.mirror(squares));
  }

  private Cholesky factor(PatternSums.Sums pattern) {
    Cholesky factor = new Cholesky(pattern.holes().known().length);
    factor.factor(model.covariance(), pattern.holes().known());
    return factor;
  }

  private double[] offsets(PatternSums.Sums pattern, double[] root) {
    return Arrays.stream(pattern.holes().known())
        .mapToDouble(slot -> root[slot] - root[model.width()] * model.mean()[slot])
        .toArray();
  }
}
