package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Finds a factor by Kiers's algorithm (Wasito 3.2.2): fill the holes from the factor, move the
 * factor toward the leading singular pair of the filled matrix, and repeat. The holes start at
 * zero. No step raises the sum of squared errors over the known cells.
 */
final class Majorisation {
  /** A misfit this far below the scatter is rounding error. */
  private static final double EXACT = 1e-20;

  private Majorisation() {}

  static Factor find(Residuals residuals, StoppingRule stopping, Context context) {
    double[] scores = new double[residuals.values.length];
    double[] loadings = leadingDirection(residuals, stopping, context);
    double scatter = residuals.scatter();
    double misfit = scatter;
    DoubleStream.Builder misfits = DoubleStream.builder().add(misfit);
    boolean converged = false;
    int steps = 0;
    for (; steps < stopping.iterations() && !converged; steps++) {
      context.checkCancelled();
      loadings = step(residuals, loadings, scores, context);
      double before = misfit;
      misfit = misfit(residuals, loadings, scores, context);
      misfits.add(misfit);
      converged = before - misfit <= stopping.tolerance() * before || misfit <= EXACT * scatter;
    }
    boolean exact = misfit <= stopping.tolerance() * scatter;
    int patience = Math.max(steps, exact ? FactorModel.MOST_PATIENCE : FactorModel.LEAST_PATIENCE);
    return new Factor(scores, loadings, misfits.build().toArray(), converged || exact, patience);
  }

  /** The power method, with zeros in the holes. */
  private static double[] leadingDirection(
      Residuals residuals, StoppingRule stopping, Context context) {
    double[] loadings = StartingLoadings.level(residuals.width);
    double[] scores = new double[residuals.values.length];
    double move = Double.POSITIVE_INFINITY;
    for (int step = 0; step < stopping.iterations() && move > stopping.tolerance(); step++) {
      Arrays.fill(scores, 0);
      double[] next = step(residuals, loadings, scores, context);
      move = Vectors.distance(next, loadings);
      loadings = next;
    }
    return loadings;
  }

  /**
   * One power step on the matrix as the factor fills it; updates the scores and returns the
   * loadings.
   */
  private static double[] step(
      Residuals residuals, double[] loadings, double[] scores, Context context) {
    double[] next =
        RowBlocks.sum(
            scores.length,
            1,
            loadings.length,
            context,
            (from, to, sums) -> {
              double[] filled = new double[loadings.length];
              for (int row = from; row < to; row++) {
                double[] cells = residuals.values[row];
                double[] known = residuals.known[row];
                double score = scores[row];
                for (int k = 0; k < filled.length; k++) {
                  filled[k] = cells[k] + (1 - known[k]) * score * loadings[k];
                }
                scores[row] = Vectors.dot(filled, loadings);
                Vectors.add(sums[0], scores[row], filled);
              }
            })[0];
    double length = Vectors.normalise(next);
    Vectors.multiply(scores, length > 0 ? length / Vectors.dot(scores, scores) : 0);
    return next;
  }

  private static double misfit(
      Residuals residuals, double[] loadings, double[] scores, Context context) {
    return RowBlocks.sum(
        scores.length,
        1,
        1,
        context,
        (from, to, sums) -> {
          for (int row = from; row < to; row++) {
            sums[0][0] += residuals.misfit(row, scores[row], loadings);
          }
        })[0][0];
  }
}
