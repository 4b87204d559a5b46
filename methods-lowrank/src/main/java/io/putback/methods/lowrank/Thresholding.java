package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.kernels.numerics.Householder;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A matrix whose holes are being filled by soft-thresholded SVD, with Nesterov's momentum. Each
 * solution is the start for the next penalty.
 *
 * <p>The matrix is held with its longer side down, so only the shorter side is ever decomposed, and
 * a wide table costs what a tall one does. If that side too is longer than the greatest rank, a
 * subspace of that rank follows the leading singular vectors, by one power step in each iteration.
 */
final class Thresholding {
  private static final int FIRST_POWER_STEPS = 3;

  private final boolean transposed;
  private final double[][] filled;
  private final int[][] holes;
  private final double[][] previous;
  private final Context context;

  /** Orthonormal columns; empty if the shorter side is decomposed whole. */
  private double[][] basis = new double[0][];

  private final double largest;
  private int rank;

  /** Takes over rows in which NaN is a hole. */
  Thresholding(double[][] rows, int mostRank, Context context) {
    this.context = context;
    transposed = rows.length < rows[0].length;
    filled = transposed ? Vectors.transpose(rows) : rows;
    holes = new int[filled.length][];
    previous = new double[filled.length][];
    for (int i = 0; i < filled.length; i++) {
      double[] line = filled[i];
      holes[i] = IntStream.range(0, line.length).filter(k -> Double.isNaN(line[k])).toArray();
      previous[i] = new double[holes[i].length];
      Arrays.stream(holes[i]).forEach(k -> line[k] = 0);
    }
    if (mostRank < filled[0].length) {
      RandomGenerator random = context.derive("basis").random();
      basis = new double[filled[0].length][mostRank];
      Arrays.stream(basis).forEach(line -> Arrays.setAll(line, k -> random.nextDouble(-1, 1)));
      for (int step = 0; step < FIRST_POWER_STEPS; step++) {
        followSubspace();
      }
    }
    largest = Spectrum.of(projected(), context).values()[0];
  }

  /**
   * The largest singular value with zeros in the holes: the least penalty that leaves them there.
   */
  double largest() {
    return largest;
  }

  /**
   * Iterates until the holes move by less than {@code tolerance} times the size of the shrinkage.
   * Steps are proportional to the penalty, so a test against the size of the data would stop at
   * once for a small one.
   *
   * @return that ratio at each step
   */
  double[] solve(Shrinkage shrinkage, double tolerance, int iterations) {
    DoubleStream.Builder moves = DoubleStream.builder();
    int streak = 0;
    double move = Double.POSITIVE_INFINITY;
    for (int step = 0; step < iterations && move > tolerance; step++) {
      context.checkCancelled();
      if (basis.length > 0) {
        // A subspace that lagged one step behind the holes could swing with the momentum for ever.
        followSubspace();
      }
      double[][] projected = projected();
      Spectrum spectrum = Spectrum.of(projected, context);
      double[][] shrinker = spectrum.shrinker(shrinkage);
      rank = spectrum.rank(shrinkage.penalty());
      double[][] weights =
          basis.length == 0 ? shrinker : MatrixProducts.times(basis, shrinker, context);
      double[] sums = refill(projected, weights, streak / (streak + 3.0));
      // Momentum that points uphill is dropped (O'Donoghue and Candes 2015).
      streak = sums[1] < 0 ? 0 : streak + 1;
      move = Math.sqrt(sums[0] / Math.max(1, rank)) / shrinkage.penalty();
      moves.add(move);
    }
    return moves.build().toArray();
  }

  /** The number of singular values that the last step kept. */
  int rank() {
    return rank;
  }

  /** A copy of one of the original rows, with its holes filled. */
  double[] row(int row) {
    return transposed
        ? Arrays.stream(filled).mapToDouble(column -> column[row]).toArray()
        : filled[row].clone();
  }

  /** A row for each original column, for a {@link RidgeCompletion}. */
  double[][] loadings(Shrinkage shrinkage) {
    double[][] projected = projected();
    Spectrum spectrum = Spectrum.of(projected, context);
    double[][] scaled = new double[spectrum.values().length][spectrum.rank(shrinkage.penalty())];
    for (int t = 0; t < scaled[0].length; t++) {
      double value = spectrum.values()[t];
      for (int a = 0; a < scaled.length; a++) {
        scaled[a][t] =
            spectrum.vectors()[t][a] * shrinkage.loading(value) / (transposed ? value : 1);
      }
    }
    if (transposed) {
      return MatrixProducts.times(projected, scaled, context);
    }
    return basis.length == 0 ? scaled : MatrixProducts.times(basis, scaled, context);
  }

  private double[][] projected() {
    return basis.length == 0 ? filled : MatrixProducts.times(filled, basis, context);
  }

  /**
   * Returns the squared length of the step, and its product with the way that the holes have been
   * moving.
   */
  private double[] refill(double[][] projected, double[][] weights, double momentum) {
    return RowBlocks.sum(
        filled.length,
        1,
        2,
        context,
        (from, to, sums) -> {
          for (int i = from; i < to; i++) {
            double[] source = projected[i].clone();
            for (int h = 0; h < holes[i].length; h++) {
              int k = holes[i][h];
              double value = Vectors.dot(source, weights[k]);
              double step = value - filled[i][k];
              sums[0][0] += step * step;
              sums[0][1] += step * (value - previous[i][h]);
              filled[i][k] = value + momentum * (value - previous[i][h]);
              previous[i][h] = value;
            }
          }
        })[0];
  }

  private void followSubspace() {
    // A rank-deficient image still gives orthonormal columns, which is all that is needed.
    basis = Householder.basis(MatrixProducts.cross(filled, projected(), context));
  }
}
