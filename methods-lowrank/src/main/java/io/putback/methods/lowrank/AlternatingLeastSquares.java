package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Finds a factor by least squares over the known cells, for scores and loadings in turn (Wasito
 * 3.2.8-9).
 */
final class AlternatingLeastSquares {
  private static final double FAR = 3;

  private AlternatingLeastSquares() {}

  static Factor find(Residuals residuals, double[] start, StoppingRule stopping, Context context) {
    double[] scores = new double[residuals.values.length];
    double[] loadings = start;
    DoubleStream.Builder moves = DoubleStream.builder();
    boolean converged = false;
    for (int step = 0; step < stopping.iterations() && !converged; step++) {
      context.checkCancelled();
      double[] next = step(residuals, loadings, scores, context);
      Vectors.multiply(scores, Vectors.normalise(next));
      double move = Vectors.distance(next, loadings);
      moves.add(move);
      converged = move <= stopping.tolerance();
      loadings = next;
    }
    damp(residuals, loadings, scores);
    boolean sound = converged && !ranAway(residuals, loadings, scores, stopping);
    return new Factor(scores, loadings, moves.build().toArray(), sound, FactorModel.MOST_PATIENCE);
  }

  private static void damp(Residuals residuals, double[] loadings, double[] scores) {
    double[] squares = squares(loadings);
    for (int row = 0; row < scores.length; row++) {
      scores[row] *=
          FactorModel.reach(Vectors.dot(residuals.known[row], squares), FactorModel.MOST_PATIENCE);
    }
  }

  /**
   * Wasito's "wrong convergence": the loadings close in on a few columns and stop moving, while the
   * scores of the rows that lack those columns grow without end. Its mark is an inexact fit with a
   * value far beyond every known cell.
   */
  private static boolean ranAway(
      Residuals residuals, double[] loadings, double[] scores, StoppingRule stopping) {
    double known = 0;
    double misfit = 0;
    for (int row = 0; row < scores.length; row++) {
      known = Math.max(known, Vectors.magnitude(residuals.values[row]));
      misfit += residuals.misfit(row, scores[row], loadings);
    }
    return Vectors.magnitude(scores) * Vectors.magnitude(loadings) > FAR * known
        && misfit > stopping.tolerance() * residuals.scatter();
  }

  private static double[] squares(double[] loadings) {
    double[] squares = new double[loadings.length];
    Arrays.setAll(squares, k -> loadings[k] * loadings[k]);
    return squares;
  }

  /** Sets the best scores for the loadings, and returns the best loadings for those scores. */
  private static double[] step(
      Residuals residuals, double[] loadings, double[] scores, Context context) {
    double[] squares = squares(loadings);
    double[][] totals =
        RowBlocks.sum(
            scores.length,
            2,
            loadings.length,
            context,
            (from, to, sums) -> {
              for (int row = from; row < to; row++) {
                double score =
                    ratio(
                        Vectors.dot(residuals.values[row], loadings),
                        Vectors.dot(residuals.known[row], squares));
                Vectors.add(sums[0], score, residuals.values[row]);
                Vectors.add(sums[1], score * score, residuals.known[row]);
                scores[row] = score;
              }
            });
    double[] next = new double[loadings.length];
    Arrays.setAll(next, k -> ratio(totals[0][k], totals[1][k]));
    return next;
  }

  private static double ratio(double top, double bottom) {
    return bottom > 0 ? top / bottom : 0;
  }
}
