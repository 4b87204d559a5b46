package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.kernels.numerics.SymmetricEigen;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;

/**
 * A matrix's singular values and right singular vectors, from the eigenvectors of its Gram matrix.
 *
 * @param values the singular values, largest first
 * @param vectors one row for each value
 */
record Spectrum(double[] values, double[][] vectors) {
  static Spectrum of(double[][] rows, Context context) {
    SymmetricEigen eigen =
        SymmetricEigen.of(MatrixProducts.gram(rows, context))
            .orElseThrow(
                () ->
                    new DataException(
                        "softimpute cannot decompose numbers of this size; use scale=standard."));
    return new Spectrum(
        Arrays.stream(eigen.values()).map(value -> Math.sqrt(Math.max(0, value))).toArray(),
        eigen.vectors());
  }

  /** How many values exceed a penalty. */
  int rank(double penalty) {
    return (int) Arrays.stream(values).filter(value -> value > penalty).count();
  }

  /** The matrix that a row is multiplied by to shrink each singular value. */
  double[][] shrinker(Shrinkage shrinkage) {
    double[][] shrinker = new double[values.length][values.length];
    for (int t = 0; t < values.length && values[t] > shrinkage.penalty(); t++) {
      double kept = shrinkage.kept(values[t]);
      for (int a = 0; a < values.length; a++) {
        Vectors.add(shrinker[a], kept * vectors[t][a], vectors[t]);
      }
    }
    return shrinker;
  }
}
