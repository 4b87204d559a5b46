package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Vectors;

/**
 * The matrix products of soft-thresholding, on rows as arrays so that HotSpot vectorises the inner
 * loops.
 */
final class MatrixProducts {
  private MatrixProducts() {}

  /** The transpose of {@code left} times {@code right}; the two have the same rows. */
  static double[][] cross(double[][] left, double[][] right, Context context) {
    return accumulate(left, right, false, context);
  }

  /** The transpose of a matrix times itself, at half the cost. */
  static double[][] gram(double[][] rows, Context context) {
    return Vectors.mirror(accumulate(rows, rows, true, context));
  }

  static double[][] times(double[][] left, double[][] right, Context context) {
    double[][] product = new double[left.length][right[0].length];
    RowBlocks.forEachRow(
        left.length,
        context,
        row -> {
          for (int k = 0; k < right.length; k += 4) {
            Vectors.addFour(
                product[row],
                product[row].length,
                right,
                k,
                right.length,
                cell(left[row], k),
                cell(left[row], k + 1),
                cell(left[row], k + 2),
                cell(left[row], k + 3));
          }
        });
    return product;
  }

  private static double[][] accumulate(
      double[][] left, double[][] right, boolean lowerHalf, Context context) {
    int width = right[0].length;
    double[] none = new double[left[0].length];
    return RowBlocks.sum(
        left.length,
        none.length,
        width,
        context,
        (from, to, sums) -> {
          for (int row = from; row < to; row += 4) {
            double[] second = row + 1 < to ? left[row + 1] : none;
            double[] third = row + 2 < to ? left[row + 2] : none;
            double[] fourth = row + 3 < to ? left[row + 3] : none;
            for (int a = 0; a < sums.length; a++) {
              Vectors.addFour(
                  sums[a],
                  lowerHalf ? a + 1 : width,
                  right,
                  row,
                  to,
                  left[row][a],
                  second[a],
                  third[a],
                  fourth[a]);
            }
          }
        });
  }

  private static double cell(double[] row, int index) {
    return index < row.length ? row[index] : 0;
  }
}
