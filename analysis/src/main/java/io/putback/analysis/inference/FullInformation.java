package io.putback.analysis.inference;

import io.putback.analysis.formula.Design;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.kernels.normal.NormalFit;
import io.putback.kernels.normal.NormalLikelihood;
import io.putback.kernels.normal.PatternSums;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Full-information maximum likelihood (Wasito 2003, 2.2.3). The response and the terms are taken as
 * jointly normal, and each row adds the likelihood of the cells that it has. Then β = Σ_xx⁻¹ Σ_xy,
 * with standard errors from the observed information by the delta method. The fraction of missing
 * information compares them with those of a table with no holes. It costs patterns × terms⁴.
 */
final class FullInformation {
  private static final int MOST_TERMS = 50;
  private static final NormalFit.Limits LIMITS = new NormalFit.Limits(1e-11, 5000);

  /** Place 0, the intercept's in the design, holds the response. */
  private final List<String> names;

  private final double[] centres;
  private final double[] scales;
  private final PatternSums patterns;
  private final int rows;

  FullInformation(Analysis analysis, Table table, Context context) {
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
    names.set(0, analysis.outcomes().get(0).variable());
    centres = new double[columns.length];
    scales = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      Column column = Column.numeric(names.get(j), columns[j]);
      centres[j] = column.mean();
      scales[j] = column.deviation();
      if (!(scales[j] > 0)) {
        throw j > 0
            ? LinearFit.collinear(names.get(j), List.of())
            : new DataException(
                "Column '" + names.get(0) + "' is constant, so its likelihood has no maximum.");
      }

      requireOverlaps(columns, j);
    }
    patterns = NormalLikelihood.sums(columns, context);
    rows = (int) patterns.rows();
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
    return NormalLikelihood.maximise(patterns, LIMITS, context)
        .flatMap(
            maximum ->
                maximum
                    .information(context)
                    .map(information -> coefficients(maximum, information, level)));
  }

  private List<Coefficient> coefficients(
      NormalLikelihood maximum, Cholesky information, double level) {
    int width = names.size();
    double[][] precision = maximum.model().precision();
    double variance = 1 / precision[0][0];
    // The residual is weights · (y, x), so the weights are 1 and minus the slopes.
    double[] weights = precision[0].clone();
    Vectors.multiply(weights, variance);
    // Σ_xx⁻¹, with zeros in the response's row and column.
    double[][] predictors = new double[width][];
    double[] means = new double[width];
    double[] intercept = new double[width];
    for (int j = 0; j < width; j++) {
      predictors[j] = precision[j].clone();
      Vectors.add(predictors[j], -weights[j] / variance, weights);
      means[j] = maximum.model().mean()[j] + centres[j] / scales[j];
      Vectors.add(intercept, -means[j], predictors[j]);
    }
    List<Coefficient> terms = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      double[] lever = j == 0 ? intercept : predictors[j];
      double[] gradient = new double[maximum.parameterCount()];
      for (int a = 0; a < width; a++) {
        gradient[a] = j == 0 ? weights[a] : 0;
        for (int b = 0; b <= a; b++) {
          gradient[maximum.place(a, b)] = lever[a] * weights[b] + lever[b] * weights[a];
        }
      }
      information.forward(gradient);
      double observed = Vectors.dot(gradient, gradient);
      double complete = variance / rows * (j == 0 ? 1 - Vectors.dot(lever, means) : lever[j]);
      double unit = j == 0 ? scales[0] : scales[0] / scales[j];
      terms.add(
          Coefficient.around(
              j == 0 ? Design.INTERCEPT : names.get(j),
              unit * (j == 0 ? Vectors.dot(weights, means) : -weights[j]),
              unit * Math.sqrt(observed),
              Double.POSITIVE_INFINITY,
              Math.max(0, 1 - complete / observed),
              level));
    }
    return terms;
  }
}
