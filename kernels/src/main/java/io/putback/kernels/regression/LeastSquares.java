package io.putback.kernels.regression;

import io.putback.kernels.numerics.Householder;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The regression of the last column of some rows on the others, by QR. It has no intercept of its
 * own, and needs at least as many rows as columns.
 */
public final class LeastSquares {
  /** A column is collinear if those before it leave less than this share of its length. */
  private static final double LEFT_OVER = 1e-7;

  /** R by column; the response's is the last. */
  private final double[][] columns;

  private final int terms;

  public LeastSquares(double[][] rows) {
    columns = Vectors.transpose(Householder.triangle(rows));
    terms = columns.length - 1;
  }

  /** The first term that those before it explain. If there is one, the results mean nothing. */
  public Optional<Integer> collinear() {
    return IntStream.range(0, terms)
        .filter(j -> !(Math.abs(columns[j][j]) > LEFT_OVER * length(j)))
        .boxed()
        .findFirst();
  }

  /** The earlier terms that take part in explaining a collinear one. */
  public IntStream explaining(int term) {
    double[] shares = onEarlier(term);
    return IntStream.range(0, term)
        .filter(j -> Math.abs(shares[j]) * length(j) > 1e-5 * length(term));
  }

  public double[] coefficients() {
    return onEarlier(terms);
  }

  /** The residual sum of squares. */
  public double squares() {
    return columns[terms][terms] * columns[terms][terms];
  }

  /** The variance of a weighted sum of the coefficients, for errors of variance one. */
  public double variance(double[] contrast) {
    double[] solved = whitened(contrast);
    return Vectors.dot(solved, solved);
  }

  /** R'⁻¹v, so that u'(X'X)⁻¹v is the inner product of two such vectors. */
  public double[] whitened(double[] contrast) {
    double[] solved = new double[terms];
    for (int j = 0; j < terms; j++) {
      solved[j] = (contrast[j] - Vectors.dot(columns[j], solved, j)) / columns[j][j];
    }
    return solved;
  }

  private double length(int column) {
    return Math.sqrt(Vectors.dot(columns[column], columns[column]));
  }

  /** The regression of one column on those before it. */
  private double[] onEarlier(int column) {
    double[] solved = Arrays.copyOf(columns[column], column);
    for (int j = column - 1; j >= 0; j--) {
      solved[j] /= columns[j][j];
      Vectors.add(solved, -solved[j], columns[j], j);
    }
    return solved;
  }
}
