package io.putback.kernels.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix. The libraries' QR iterations give up on
 * ordinary matrices with many equal eigenvalues, so EJML's result is checked, and Jacobi's
 * rotations, which are slower but always converge, stand in for it.
 *
 * @param values largest first
 * @param vectors one row of length one for each value
 */
public record SymmetricEigen(double[] values, double[][] vectors) {
  private static final double TOLERANCE = 1e-9;
  private static final int MOST_SWEEPS = 100;

  /** The decomposition; empty only if a cell is not finite. */
  public static Optional<SymmetricEigen> of(double[][] matrix) {
    double size = Arrays.stream(matrix).mapToDouble(Vectors::magnitude).max().orElse(0);
    if (!Double.isFinite(size)) {
      return Optional.empty();
    }
    return Optional.of(
        byLibrary(matrix)
            .filter(eigen -> eigen.rebuilds(matrix, size))
            .orElseGet(() -> byRotations(matrix, size)));
  }

  private static Optional<SymmetricEigen> byLibrary(double[][] matrix) {
    var eigen = DecompositionFactory_DDRM.eig(matrix.length, true, true);
    if (matrix.length == 0 || !eigen.decompose(new DMatrixRMaj(matrix))) {
      return Optional.empty();
    }
    return Optional.of(
        sorted(
            IntStream.range(0, matrix.length)
                .mapToDouble(i -> eigen.getEigenvalue(i).real)
                .toArray(),
            i -> Objects.requireNonNull(eigen.getEigenVector(i)).data));
  }

  /** Whether VV' and VΛV' act on an arbitrary vector as the identity and the matrix do. */
  private boolean rebuilds(double[][] matrix, double size) {
    double[] probe = new SplittableRandom(0).doubles(values.length, -1, 1).toArray();
    double[] left = probe.clone();
    double[] image = Vectors.times(matrix, probe);
    for (int t = 0; t < values.length; t++) {
      double score = Vectors.dot(vectors[t], probe);
      Vectors.add(left, -score, vectors[t]);
      Vectors.add(image, -score * values[t], vectors[t]);
    }
    double allowed = TOLERANCE * values.length;
    return Vectors.magnitude(left) <= allowed && Vectors.magnitude(image) <= allowed * size;
  }

  /** Cyclic Jacobi (Golub and Van Loan 2013, 8.5); {@code size} is that of the largest cell. */
  static SymmetricEigen byRotations(double[][] matrix, double size) {
    int n = matrix.length;
    double[][] work = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    double[][] vectors = new double[n][n];
    IntStream.range(0, n).forEach(i -> vectors[i][i] = 1);
    boolean rotated = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && rotated; sweep++) {
      rotated = false;
      for (int p = 0; p < n; p++) {
        for (int q = p + 1; q < n; q++) {
          if (Math.abs(work[p][q]) > 1e-15 * size) {
            annihilate(work, vectors, p, q);
            rotated = true;
          }
        }
      }
    }
    return sorted(IntStream.range(0, n).mapToDouble(i -> work[i][i]).toArray(), i -> vectors[i]);
  }

  private static void annihilate(double[][] work, double[][] vectors, int p, int q) {
    double ratio = (work[q][q] - work[p][p]) / (2 * work[p][q]);
    double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    double first = work[p][p] - tangent * work[p][q];
    double second = work[q][q] + tangent * work[p][q];
    rotate(vectors[p], vectors[q], cosine, tangent * cosine);
    rotate(work[p], work[q], cosine, tangent * cosine);
    work[p][p] = first;
    work[q][q] = second;
    work[p][q] = 0;
    work[q][p] = 0;
    for (int k = 0; k < work.length; k++) {
      work[k][p] = work[p][k];
      work[k][q] = work[q][k];
    }
  }

  private static void rotate(double[] first, double[] second, double cosine, double sine) {
    for (int k = 0; k < first.length; k++) {
      double old = first[k];
      first[k] = cosine * old - sine * second[k];
      second[k] = sine * old + cosine * second[k];
    }
  }

  private static SymmetricEigen sorted(double[] values, IntFunction<double[]> vector) {
    List<Integer> order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -values[i]))
            .toList();
    return new SymmetricEigen(
        order.stream().mapToDouble(i -> values[i]).toArray(),
        order.stream().map(vector::apply).toArray(double[][]::new));
  }
}
