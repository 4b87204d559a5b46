package io.putback.analysis.inference;

import io.putback.api.DataException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Weighted least squares by QR. With an intercept the columns are centred first, so that large
 * values with a small spread, such as dates, keep their digits.
 */
final class LeastSquares {
  /** A column is collinear if those before it leave less than this share of its length. */
  private static final double LEFT_OVER = 1e-7;

  private final List<String> names;
  private final double[][] columns;
  private final double[] centres;
  private final int rows;

  /**
   * The coefficients of the centred columns, the triangular factor and the residual sum of squares.
   */
  record Solution(RealVector coefficients, RealMatrix triangle, double squares) {}

  /** Takes over {@code columns}, of which the first is the intercept's if there is one. */
  LeastSquares(List<String> names, double[][] columns, boolean intercept) {
    this.names = names;
    this.columns = columns;
    rows = columns[0].length;
    if (rows <= columns.length) {
      throw new DataException(
          "The model has "
              + columns.length
              + (columns.length == 1 ? " coefficient" : " coefficients")
              + " but only "
              + rows
              + (rows == 1 ? " row" : " rows")
              + " to estimate from; use fewer terms or more rows.");
    }
    centres = new double[columns.length];
    for (int j = 1; intercept && j < columns.length; j++) {
      centres[j] = StatUtils.mean(columns[j]);
      for (int row = 0; row < rows; row++) {
        columns[j][row] -= centres[j];
      }
    }
  }

  /** The ordinary regression of a response. */
  List<Estimate> fit(double[] response) {
    double[] weights = new double[rows];
    Arrays.fill(weights, 1);
    Solution solution = solve(response, weights, true);
    return estimates(solution, solution.squares() / (rows - columns.length));
  }

  Solution solve(double[] response, double[] weights, boolean checked) {
    int width = columns.length;
    double[][] matrix = new double[rows][width + 1];
    for (int row = 0; row < rows; row++) {
      double root = Math.sqrt(weights[row]);
      for (int j = 0; j < width; j++) {
        matrix[row][j] = root * columns[j][row];
      }
      matrix[row][width] = root * response[row];
    }
    RealMatrix upper =
        new QRDecomposition(new Array2DRowRealMatrix(matrix, false))
            .getR()
            .getSubMatrix(0, width, 0, width);
    for (int j = 0; checked && j < width; j++) {
      requireOwnDirection(upper, j);
    }
    double residual = upper.getEntry(width, width);
    return new Solution(
        onEarlier(upper, width),
        upper.getSubMatrix(0, width - 1, 0, width - 1),
        residual * residual);
  }

  /** The regression of one column on those before it. */
  private static RealVector onEarlier(RealMatrix upper, int column) {
    double[] solved = Arrays.copyOf(upper.getColumn(column), column);
    for (int j = column - 1; j >= 0; j--) {
      for (int later = j + 1; later < column; later++) {
        solved[j] -= upper.getEntry(j, later) * solved[later];
      }
      solved[j] /= upper.getEntry(j, j);
    }
    return new ArrayRealVector(solved, false);
  }

  private void requireOwnDirection(RealMatrix upper, int column) {
    double length = upper.getColumnVector(column).getNorm();
    if (Math.abs(upper.getEntry(column, column)) > LEFT_OVER * length) {
      return;
    }
    RealVector shares = onEarlier(upper, column);
    List<String> others =
        IntStream.range(0, column)
            .filter(
                j ->
                    Math.abs(shares.getEntry(j)) * upper.getColumnVector(j).getNorm()
                        > 1e-5 * length)
            .mapToObj(names::get)
            .filter(name -> !name.equals(Design.INTERCEPT))
            .toList();
    throw collinear(names.get(column), others);
  }

  static DataException collinear(String term, List<String> others) {
    return new DataException(
        "Term '"
            + term
            + (others.isEmpty()
                ? "' is constant, and so collinear with the intercept; take it out of the formula."
                : "' is collinear with '"
                    + String.join("', '", others)
                    + "', so their effects cannot be told apart; take one of them out of the formula."));
  }

  /** Each row's fitted value. */
  double[] fitted(RealVector coefficients) {
    double[] fitted = new double[rows];
    for (int j = 0; j < columns.length; j++) {
      double coefficient = coefficients.getEntry(j);
      for (int row = 0; row < rows; row++) {
        fitted[row] += coefficient * columns[j][row];
      }
    }
    return fitted;
  }

  /** The terms that account for a change in the coefficients, the intercept aside. */
  List<String> behind(RealVector change) {
    double[] sizes = new double[columns.length];
    Arrays.setAll(
        sizes, j -> Math.abs(change.getEntry(j)) * Math.sqrt(StatUtils.variance(columns[j])));
    double most = StatUtils.max(sizes);
    return IntStream.range(0, sizes.length)
        .filter(j -> sizes[j] > 0.25 * most)
        .mapToObj(names::get)
        .toList();
  }

  /** The coefficients of the columns as they were given, for errors of the given variance. */
  List<Estimate> estimates(Solution solution, double variance) {
    List<Estimate> estimates = new ArrayList<>();
    RealMatrix lower = solution.triangle().transpose();
    for (int j = 0; j < columns.length; j++) {
      RealVector contrast =
          j == 0
              ? new ArrayRealVector(centres).mapMultiply(-1)
              : new ArrayRealVector(columns.length);
      contrast.setEntry(j, 1);
      double value = contrast.dotProduct(solution.coefficients());
      MatrixUtils.solveLowerTriangularSystem(lower, contrast);
      estimates.add(
          new Estimate(
              names.get(j),
              value,
              Math.sqrt(variance) * contrast.getNorm(),
              rows - columns.length));
    }
    return estimates;
  }
}
