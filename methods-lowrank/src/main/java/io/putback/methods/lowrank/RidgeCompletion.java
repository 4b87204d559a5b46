package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.api.internal.Stored;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Completes a row from the scores a that minimise |x - B a|^2 + penalty |a|^2 over its known cells.
 * With B from a soft-thresholded SVD, this gives a training row the fills that it has there
 * (Hastie, Mazumder, Lee and Zadeh 2015).
 */
final class RidgeCompletion implements RowCompletion {
  private final double[][] loadings;
  private final double[][] gram;
  private final double penalty;

  RidgeCompletion(double[][] loadings, double penalty, Context context) {
    this(loadings, MatrixProducts.gram(loadings, context), penalty);
  }

  @Stored({"loadings", "gram", "penalty"})
  private RidgeCompletion(double[][] loadings, double[][] gram, double penalty) {
    this.loadings = loadings;
    this.gram = gram;
    this.penalty = penalty;
  }

  @Override
  public double[] complete(double[] row, Context context) {
    double[] scores = gram.length == 0 ? new double[0] : scores(row, context);
    double[] completed = new double[row.length];
    Arrays.setAll(completed, k -> Double.isNaN(row[k]) ? Vectors.dot(loadings[k], scores) : row[k]);
    return completed;
  }

  private double[] scores(double[] row, Context context) {
    int rank = gram.length;
    double[] products = new double[rank];
    List<double[]> absent = new ArrayList<>();
    for (int k = 0; k < row.length; k++) {
      if (Double.isNaN(row[k])) {
        absent.add(loadings[k]);
      } else {
        Vectors.add(products, row[k], loadings[k]);
      }
    }
    // Holes are the fewer, so their part is taken off the whole.
    double[][] system = MatrixProducts.gram(absent.toArray(double[][]::new), context);
    for (int t = 0; t < rank; t++) {
      Vectors.multiply(system[t], -1);
      Vectors.add(system[t], 1, gram[t]);
      system[t][t] += penalty;
    }
    return Cholesky.of(system).solved(products);
  }
}
