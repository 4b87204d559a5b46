package io.putback.analysis.inference;

import io.putback.analysis.formula.Design;
import io.putback.analysis.formula.UnitIndex;
import io.putback.api.DataException;
import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.regression.LeastSquares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Weighted least squares by QR. With an intercept the columns are centred first, so that large
 * values with a small spread, such as dates, keep their digits.
 */
final class LinearFit {

  private final List<String> names;
  private final double[][] columns;
  private final double[] centres;
  private final int rows;
  private final @Nullable UnitIndex units;

  /**
   * Takes over {@code columns}, of which the first is the intercept's if there is one. With units,
   * standard errors are cluster-robust.
   */
  LinearFit(List<String> names, double[][] columns, boolean intercept, @Nullable UnitIndex units) {
    this.units = units;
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
    LeastSquares solution = solve(response, weights, true);
    double[] residuals = response.clone();
    Vectors.add(residuals, -1, fitted(solution.coefficients()));
    double spare = rows - columns.length;
    return estimates(solution, solution.squares() / spare, residuals, (rows - 1) / spare);
  }

  /** The fit of the centred columns. */
  LeastSquares solve(double[] response, double[] weights, boolean checked) {
    int width = columns.length;
    double[][] matrix = new double[rows][width + 1];
    for (int row = 0; row < rows; row++) {
      double root = Math.sqrt(weights[row]);
      for (int j = 0; j < width; j++) {
        matrix[row][j] = root * columns[j][row];
      }
      matrix[row][width] = root * response[row];
    }
    LeastSquares solution = new LeastSquares(matrix);
    Optional<Integer> repeated = solution.collinear();
    if (checked && repeated.isPresent()) {
      throw collinear(
          names.get(repeated.get()),
          solution
              .explaining(repeated.get())
              .mapToObj(names::get)
              .filter(name -> !name.equals(Design.INTERCEPT))
              .toList());
    }
    return solution;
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
  double[] fitted(double[] coefficients) {
    double[] fitted = new double[rows];
    for (int j = 0; j < columns.length; j++) {
      Vectors.add(fitted, coefficients[j], columns[j]);
    }
    return fitted;
  }

  /** The terms that account for a change in the coefficients, the intercept aside. */
  List<String> behind(double[] change) {
    double[] sizes = new double[columns.length];
    Arrays.setAll(sizes, j -> Math.abs(change[j]) * Math.sqrt(StatUtils.variance(columns[j])));
    double most = StatUtils.max(sizes);
    return IntStream.range(0, sizes.length)
        .filter(j -> sizes[j] > 0.25 * most)
        .mapToObj(names::get)
        .toList();
  }

  /**
   * The coefficients of the columns as they were given, for errors of the given variance. With G
   * units, the variance is instead Liang and Zeger's sandwich of the residuals, times G/(G − 1) and
   * {@code inflation}, on G − 1 degrees of freedom.
   */
  List<Estimate> estimates(
      LeastSquares solution, double variance, double[] residuals, double inflation) {
    List<Estimate> estimates = new ArrayList<>();
    double[] coefficients = solution.coefficients();
    double[][] scores = unitScores(solution, residuals);
    for (int j = 0; j < columns.length; j++) {
      double[] contrast = new double[columns.length];
      Vectors.add(contrast, j == 0 ? -1 : 0, centres);
      contrast[j] = 1;
      double[] influences = Vectors.times(scores, solution.whitened(contrast));
      double own =
          units == null
              ? variance * solution.variance(contrast)
              : inflation
                  * scores.length
                  / (scores.length - 1)
                  * Vectors.dot(influences, influences);
      estimates.add(
          new Estimate(
              names.get(j),
              Vectors.dot(contrast, coefficients),
              Math.sqrt(own),
              units == null ? rows - columns.length : scores.length - 1));
    }
    return estimates;
  }

  private double[][] unitScores(LeastSquares solution, double[] residuals) {
    if (units == null) {
      return new double[0][];
    }
    if (units.count() < 2) {
      throw new DataException(
          "The rows are all of one unit, and cluster-robust errors need several; give no unit.");
    }
    double[][] scores = new double[units.count()][columns.length];
    for (int j = 0; j < columns.length; j++) {
      for (int row = 0; row < rows; row++) {
        scores[units.ofRow()[row]][j] += columns[j][row] * residuals[row];
      }
    }
    return Arrays.stream(scores).map(solution::whitened).toArray(double[][]::new);
  }
}
