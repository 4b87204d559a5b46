package io.putback.methods.series;

import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Ridge regression by generalised least squares: the smoother whitens the outputs and the terms,
 * which leaves an ordinary problem. Each group of terms has a penalty of its own, chosen by the
 * marginal likelihood (MacKay 1992), so that a useless one fades away.
 */
final class GeneralisedRidge {
  private static final int ROUNDS = 8;
  private static final double LEAST_PENALTY = 1e-9;

  private final List<Term> terms;
  private final int count;
  private final double[] norms;

  /** Of the whitened terms, scaled to a norm of one. */
  private final double[][] gram;

  private final double[][] moments;
  private final double[] squares;
  private final double[] penalties;
  private final double[][] solutions;
  private final double[] variances;

  /** {@code outputs} have {@code count} known values, at the smoother's known positions. */
  GeneralisedRidge(
      KalmanSmoother smoother, double[][] outputs, int count, List<Term> terms, Predictors given) {
    this.terms = terms;
    this.count = count;
    int size = terms.size();
    double[][] white = new double[size][];
    norms = new double[size];
    gram = new double[size][size];
    for (int k = 0; k < size; k++) {
      white[k] = smoother.whiten(given.of(terms.get(k)));
      double norm = Math.sqrt(Vectors.dot(white[k], white[k]));
      norms[k] = norm > 1e-9 ? norm : Double.POSITIVE_INFINITY;
      for (int l = 0; l <= k; l++) {
        gram[k][l] = Vectors.dot(white[k], white[l]) / (norms[k] * norms[l]);
        gram[l][k] = gram[k][l];
      }
    }
    moments = new double[outputs.length][size];
    squares = new double[outputs.length];
    for (int part = 0; part < outputs.length; part++) {
      double[] output = smoother.whiten(outputs[part]);
      squares[part] = Vectors.dot(output, output);
      Arrays.setAll(moments[part], k -> Vectors.dot(white[k], output) / norms[k]);
    }
    penalties = new double[size];
    Arrays.setAll(penalties, k -> terms.get(k).kind() == Term.Kind.ONE ? LEAST_PENALTY : 0.1);
    solutions = new double[outputs.length][];
    variances = new double[outputs.length];
    for (int round = 0; round < ROUNDS; round++) {
      adapt(solve());
    }
    solve();
  }

  private Cholesky factor() {
    double[][] system = new double[gram.length][];
    for (int k = 0; k < system.length; k++) {
      system[k] = gram[k].clone();
      system[k][k] += penalties[k];
    }
    return Cholesky.of(system);
  }

  /** Returns how far the data, rather than the penalty, settle each coefficient. */
  private double[] solve() {
    Cholesky factor = factor();
    double[][] inverse = factor.inverse();
    double[] settled = new double[gram.length];
    Arrays.setAll(settled, k -> Math.max(0, 1 - penalties[k] * inverse[k][k]));
    double freedom = Math.max(1, count - Arrays.stream(settled).sum());
    for (int part = 0; part < solutions.length; part++) {
      double[] solution = factor.solved(moments[part]);
      double left = squares[part] - Vectors.dot(solution, moments[part]);
      for (int k = 0; k < solution.length; k++) {
        left -= penalties[k] * solution[k] * solution[k];
      }
      solutions[part] = solution;
      variances[part] = Math.max(left, 1e-12 * squares[part]) / freedom + 1e-30;
    }
    return settled;
  }

  private void adapt(double[] settled) {
    for (int from = 0, to = 0; from < terms.size(); from = to) {
      double size = 0;
      double used = 0;
      for (; to < terms.size() && terms.get(from).isWith(terms.get(to)); to++) {
        used += settled[to];
        for (int part = 0; part < solutions.length; part++) {
          size += solutions[part][to] * solutions[part][to] / variances[part] / solutions.length;
        }
      }
      if (terms.get(from).kind() != Term.Kind.ONE) {
        // A faint prior keeps a lone term from being switched wholly on or off by its luck.
        Arrays.fill(penalties, from, to, Math.max(LEAST_PENALTY, (used + 0.1) / (size + 0.05)));
      }
    }
  }

  /** By part and term. */
  double[][] coefficients() {
    return Arrays.stream(solutions).map(this::unscaled).toArray(double[][]::new);
  }

  private double[] unscaled(double[] solution) {
    double[] coefficients = new double[solution.length];
    Arrays.setAll(coefficients, k -> solution[k] / norms[k]);
    return coefficients;
  }

  /** For each part, the factor of the process's variances. */
  double[] variances() {
    return variances.clone();
  }

  /**
   * Replaces the fit by one draw from its posterior. Terms that an analysis may ask about are
   * hardly shrunk, since that would bias it toward finding nothing.
   */
  void draw(RandomGenerator random) {
    for (int k = 0; k < penalties.length; k++) {
      Term.Kind kind = terms.get(k).kind();
      if ((kind == Term.Kind.SAME_ROW || kind == Term.Kind.TREND) && count > 4 * terms.size()) {
        penalties[k] = Math.min(penalties[k], 0.01);
      }
    }
    double freedom = Math.max(4, count - Arrays.stream(solve()).sum());
    Cholesky factor = factor();
    for (int part = 0; part < solutions.length; part++) {
      variances[part] *= freedom / Variates.chiSquared(freedom, random);
      double[] noise = new double[gram.length];
      Arrays.setAll(noise, k -> random.nextGaussian());
      factor.backward(noise);
      Vectors.add(solutions[part], Math.sqrt(variances[part]), noise);
    }
  }
}
