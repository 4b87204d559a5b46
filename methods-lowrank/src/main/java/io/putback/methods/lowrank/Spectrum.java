package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.api.DataException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A matrix's singular values and right singular vectors, from the eigenvectors of its Gram matrix.
 *
 * @param values the singular values, largest first
 * @param vectors one row for each value
 */
record Spectrum(double[] values, double[][] vectors) {
  static Spectrum of(double[][] rows, Context context) {
    DMatrixRMaj gram = new DMatrixRMaj(Products.gram(rows, context));
    var eigen = DecompositionFactory_DDRM.eig(gram.numRows, true, true);
    if (!Arrays.stream(gram.data).allMatch(Double::isFinite) || !eigen.decompose(gram)) {
      throw new DataException(
          "softimpute cannot decompose numbers of this size; use scale=standard.");
    }
    List<Integer> order =
        IntStream.range(0, gram.numRows)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
            .toList();
    return new Spectrum(
        order.stream()
            .mapToDouble(i -> Math.sqrt(Math.max(0, eigen.getEigenvalue(i).real)))
            .toArray(),
        order.stream()
            .map(i -> Objects.requireNonNull(eigen.getEigenVector(i)).data)
            .toArray(double[][]::new));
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
        Vectors.addMultiple(shrinker[a], kept * vectors[t][a], vectors[t]);
      }
    }
    return shrinker;
  }
}
