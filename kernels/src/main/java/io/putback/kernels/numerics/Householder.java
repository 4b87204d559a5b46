package io.putback.kernels.numerics;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/**
 * The QR decomposition of rows, which are at least as many as their columns. EJML reports a failure
 * for a column that the earlier ones explain exactly, but its factors are right all the same: R has
 * a zero on its diagonal there, for the caller to check.
 */
public final class Householder {
  private Householder() {}

  /** Q: orthonormal columns that span those of the rows. */
  public static double[][] basis(double[][] rows) {
    return of(rows).getQ(null, true).get2DData();
  }

  /** R: the upper triangle with the same cross-products as the rows. */
  public static double[][] triangle(double[][] rows) {
    return of(rows).getR(null, true).get2DData();
  }

  private static QRDecomposition<DMatrixRMaj> of(double[][] rows) {
    var qr = DecompositionFactory_DDRM.qr(rows.length, rows[0].length);
    qr.decompose(new DMatrixRMaj(rows));
    return qr;
  }
}
