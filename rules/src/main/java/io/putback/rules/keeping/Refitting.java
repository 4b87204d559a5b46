package io.putback.rules.keeping;

import io.putback.api.Table;
import io.putback.kernels.regression.LeastSquares;
import io.putback.rules.binding.ColumnFacts;
import io.putback.rules.binding.RowComparison;
import io.putback.rules.binding.RowConstraint;
import io.putback.rules.binding.Truth;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Expression;
import io.putback.rules.language.Expression.Constant;
import io.putback.rules.language.Expression.Operation;
import io.putback.rules.language.Expression.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits an approximate equation's numbers again without the held-out rows, which would otherwise be
 * put back with their own help.
 */
final class Refitting {
  private static final int MOST_ROWS = 1000;

  private Refitting() {}

  /** The constraint as these rows give it; itself if it has no fitted numbers. */
  static RowConstraint on(Table table, int[] rows, RowConstraint constraint) {
    RowComparison sum = constraint.plain();
    if (sum == null || sum.within() == 0 || !sum.isLinear() || !sum.isEquation()) {
      return constraint;
    }
    int[] places = sum.places();
    int size = places.length;
    List<double[]> design = new ArrayList<>();
    double[] cells = new double[table.columnCount()];
    for (int i = 0; i < rows.length && design.size() < MOST_ROWS; i++) {
      double[] terms = new double[size + 1];
      terms[0] = 1;
      for (int j = 0; j < size; j++) {
        cells[places[j]] = table.value(rows[i], places[j]);
        terms[j == 0 ? size : j] = cells[places[j]] - sum.facts(j).median();
      }
      if (sum.in(cells) == Truth.TRUE) {
        design.add(terms);
      }
    }
    LeastSquares fit =
        design.size() > size ? new LeastSquares(design.toArray(double[][]::new)) : null;
    if (fit == null || fit.collinear().isPresent()) {
      return constraint;
    }
    double[] slopes = fit.coefficients();
    Expression miss = new Operation(centred(sum, 0), '-', new Constant(slopes[0]));
    for (int j = 1; j < size; j++) {
      miss = new Operation(miss, '-', new Operation(new Constant(slopes[j]), '*', centred(sum, j)));
    }
    return new RowConstraint(
        constraint.rule(),
        null,
        new RowComparison(
            new Operation(new Constant(sum.slopes(cells)[0]), '*', miss),
            Sign.EQUAL,
            places,
            IntStream.range(0, size).mapToObj(sum::facts).toArray(ColumnFacts[]::new),
            sum.derived(),
            sum.within()));
  }

  private static Expression centred(RowComparison sum, int position) {
    return new Operation(
        new Variable("", position), '-', new Constant(sum.facts(position).median()));
  }
}
