package io.putback.methods.regression.linear;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Cross-products with a penalty on every term but the constant, factored as L L'. */
final class Ridged {
  private final int size;
  private final double penalty;
  private final DMatrixRMaj lower;

  /**
   * Factors the first {@code size} rows and columns, raising the penalty if rounding demands it.
   */
  Ridged(double[][] products, int size, double wanted) {
    this.size = size;
    lower = new DMatrixRMaj(size, size);
    double tried = Math.max(wanted, 1e-11 * products[0][0]);
    while (!factor(products, tried) && Double.isFinite(tried)) {
      tried = 10 * tried + Double.MIN_NORMAL;
    }
    penalty = tried;
  }

  private boolean factor(double[][] products, double ridge) {
    for (int a = 0; a < size; a++) {
      System.arraycopy(products[a], 0, lower.data, a * size, size);
      lower.add(a, a, a == 0 ? 0 : ridge);
    }
    return new CholeskyDecompositionInner_DDRM(true).decompose(lower);
  }

  double penalty() {
    return penalty;
  }

  /** The x for which the matrix times x is the start of {@code values}. */
  double[] solve(double[] values) {
    double[] x = Arrays.copyOf(values, size);
    TriangularSolver_DDRM.solveL(lower.data, x, size);
    TriangularSolver_DDRM.solveTranL(lower.data, x, size);
    return x;
  }

  /** A normal vector whose covariance is the matrix's inverse. */
  double[] noise(RandomGenerator random) {
    double[] x = new double[size];
    Arrays.setAll(x, a -> random.nextGaussian());
    TriangularSolver_DDRM.solveTranL(lower.data, x, size);
    return x;
  }

  double logDeterminant() {
    double sum = 0;
    for (int a = 0; a < size; a++) {
      sum += 2 * StrictMath.log(lower.get(a, a));
    }
    return sum;
  }

  /** The trace of the hat matrix: how many terms the data, and not the penalty, determine. */
  double freedom() {
    double[] inverse = lower.data.clone();
    TriangularSolver_DDRM.invertLower(inverse, size);
    double trace = 0;
    for (int a = 1; a < size; a++) {
      for (int b = 1; b <= a; b++) {
        trace += inverse[a * size + b] * inverse[a * size + b];
      }
    }
    return size - penalty * trace;
  }
}
