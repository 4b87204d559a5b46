package io.putback.analysis.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The rows that know the same columns, as all that a normal likelihood needs of them.
 *
 * @param sums the sums of those columns
 * @param products the sums of their products
 */
public record KnownSums(int[] known, int rows, RealVector sums, RealMatrix products) {
  /**
   * The rows' residuals r = Σ⁻¹(x − μ) over the known columns, summed.
   *
   * @param precision that Σ⁻¹
   * @param sum Σ r, the gradient for the mean
   * @param squares Σ r rᵀ
   */
  record Scores(RealMatrix precision, RealVector sum, RealMatrix squares) {}

  /** The patterns of some columns, in order of appearance, without the rows that know nothing. */
  public static List<KnownSums> of(double[][] columns) {
    Map<BitSet, List<Integer>> patterns = new LinkedHashMap<>();
    for (int row = 0; row < columns[0].length; row++) {
      BitSet known = new BitSet();
      for (int j = 0; j < columns.length; j++) {
        known.set(j, !Double.isNaN(columns[j][row]));
      }
      patterns.computeIfAbsent(known, absent -> new ArrayList<>()).add(row);
    }
    patterns.remove(new BitSet());
    return patterns.entrySet().stream()
        .map(pattern -> of(columns, pattern.getKey().stream().toArray(), pattern.getValue()))
        .toList();
  }

  private static KnownSums of(double[][] columns, int[] known, List<Integer> rows) {
    double[] sums = new double[known.length];
    double[][] products = new double[known.length][known.length];
    for (int row : rows) {
      for (int a = 0; a < known.length; a++) {
        sums[a] += columns[known[a]][row];
        for (int b = 0; b < known.length; b++) {
          products[a][b] += columns[known[a]][row] * columns[known[b]][row];
        }
      }
    }
    return new KnownSums(
        known,
        rows.size(),
        new ArrayRealVector(sums, false),
        MatrixUtils.createRealMatrix(products));
  }

  Scores scores(RealVector mean, RealMatrix covariance) {
    RealVector centre =
        new ArrayRealVector(Arrays.stream(known).mapToDouble(mean::getEntry).toArray(), false);
    RealVector gaps = sums.subtract(centre.mapMultiply(rows));
    RealMatrix scatter =
        products.subtract(sums.outerProduct(centre)).subtract(centre.outerProduct(gaps));
    RealMatrix precision = inverse(covariance.getSubMatrix(known, known));
    return new Scores(
        precision, precision.operate(gaps), precision.multiply(scatter).multiply(precision));
  }

  /** The squared Mahalanobis distance of these rows' mean from the model's, times their number. */
  public double distance(Moments moments) {
    RealVector gradient = scores(moments.mean(), moments.covariance()).sum();
    return gradient.dotProduct(moments.covariance().getSubMatrix(known, known).operate(gradient))
        / rows;
  }

  /** The inverse of a symmetric, positive definite matrix of standardised columns. */
  public static RealMatrix inverse(RealMatrix matrix) {
    return new CholeskyDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5))
        .getSolver()
        .getInverse();
  }
}
