package io.putback.analysis.inference;

import io.putback.analysis.normal.KnownSums;
import io.putback.analysis.normal.Moments;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Full-information maximum likelihood (Wasito 2003, 2.2.3). The response and the terms are taken as
 * jointly normal, and each row adds the likelihood of the cells that it has. Then β = Σ_xx⁻¹ Σ_xy,
 * with standard errors from the observed information by the delta method. The fraction of missing
 * information compares them with those of a table with no holes. It costs patterns × terms⁴.
 */
final class FullInformation {
  private static final int MOST_TERMS = 50;

  /** Place 0, the intercept's in the design, holds the response. */
  private final List<String> names;

  private final double[] centres;
  private final double[] scales;
  private final List<KnownSums> patterns;
  private final int rows;

  FullInformation(Analysis analysis, Table table) {
    if (analysis.logistic() || analysis.outcomes().size() > 1 || !analysis.design().intercept()) {
      throw new OptionException(
          "Full-information maximum likelihood fits only a mean or a linear regression with an intercept; use multiple imputation for this model.");
    }
    names = new ArrayList<>(analysis.design().names());
    if (names.size() > MOST_TERMS) {
      throw new OptionException(
          "Full-information maximum likelihood takes at most "
              + MOST_TERMS
              + " coefficients, not "
              + names.size()
              + "; use multiple imputation.");
    }
    double[][] columns = analysis.design().columns(table);
    columns[0] = analysis.outcomes().get(0).values(table);
    names.set(0, analysis.outcomes().get(0).column());
    centres = new double[columns.length];
    scales = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      Column column = Column.numeric(names.get(j), columns[j]);
      centres[j] = column.mean();
      scales[j] = column.deviation();
      if (!(scales[j] > 0)) {
        throw j > 0
            ? LeastSquares.collinear(names.get(j), List.of())
            : new DataException(
                "Column '" + names.get(0) + "' is constant, so its likelihood has no maximum.");
      }
      for (int row = 0; row < column.size(); row++) {
        columns[j][row] = (columns[j][row] - centres[j]) / scales[j];
      }
      requireOverlaps(columns, j);
    }
    patterns = KnownSums.of(columns);
    rows = patterns.stream().mapToInt(KnownSums::rows).sum();
  }

  private void requireOverlaps(double[][] columns, int column) {
    for (int other = 0; other < column; other++) {
      double[] earlier = columns[other];
      if (IntStream.range(0, earlier.length)
          .allMatch(row -> Double.isNaN(earlier[row] + columns[column][row]))) {
        throw new DataException(
            "No row knows both '"
                + names.get(other)
                + "' and '"
                + names.get(column)
                + "', so nothing tells how they are related; take one out of the formula.");
      }
    }
  }

  /** The rows that know anything. */
  int rows() {
    return rows;
  }

  /** The coefficients; empty if the covariance or the information is singular. */
  Optional<List<Coefficient>> fit(double level, Context context) {
    try {
      Moments moments = Moments.fit(patterns, names.size(), context);
      return Optional.of(
          coefficients(moments, KnownSums.inverse(moments.information(patterns, context)), level));
    } catch (NonPositiveDefiniteMatrixException singular) {
      return Optional.empty();
    }
  }

  private List<Coefficient> coefficients(Moments moments, RealMatrix errors, double level) {
    int width = names.size();
    RealMatrix precision = KnownSums.inverse(moments.covariance());
    double variance = 1 / precision.getEntry(0, 0);
    // The residual is weights · (y, x), so the weights are 1 and minus the slopes.
    RealVector weights = precision.getRowVector(0).mapMultiply(variance);
    // Σ_xx⁻¹, with zeros in the response's row and column.
    RealMatrix predictors =
        precision.subtract(weights.outerProduct(weights).scalarMultiply(1 / variance));
    RealVector means =
        moments.mean().add(new ArrayRealVector(centres).ebeDivide(new ArrayRealVector(scales)));
    List<Coefficient> terms = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      RealVector lever =
          j == 0 ? predictors.operate(means).mapMultiply(-1) : predictors.getRowVector(j);
      RealVector gradient = new ArrayRealVector(moments.parameterCount());
      for (int a = 0; a < width; a++) {
        gradient.setEntry(a, j == 0 ? weights.getEntry(a) : 0);
        for (int b = 0; b <= a; b++) {
          gradient.setEntry(
              moments.place(a, b),
              lever.getEntry(a) * weights.getEntry(b) + lever.getEntry(b) * weights.getEntry(a));
        }
      }
      double observed = gradient.dotProduct(errors.operate(gradient));
      double complete =
          variance / rows * (j == 0 ? 1 - lever.dotProduct(means) : lever.getEntry(j));
      double unit = j == 0 ? scales[0] : scales[0] / scales[j];
      terms.add(
          Coefficient.around(
              j == 0 ? Design.INTERCEPT : names.get(j),
              unit * (j == 0 ? weights.dotProduct(means) : -weights.getEntry(j)),
              unit * Math.sqrt(observed),
              Double.POSITIVE_INFINITY,
              Math.max(0, 1 - complete / observed),
              level));
    }
    return terms;
  }
}
