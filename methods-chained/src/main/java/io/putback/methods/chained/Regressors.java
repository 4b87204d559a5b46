package io.putback.methods.chained;

import io.putback.analysis.formula.UnitIndex;
import org.jspecify.annotations.Nullable;

/**
 * The right side of a regression.
 *
 * @param columns the constant and then the predictors, each with a value for every row of a chain
 * @param units those that get a random intercept, if any do
 */
record Regressors(double[][] columns, @Nullable UnitIndex units) {
  int width() {
    return columns.length;
  }
}
