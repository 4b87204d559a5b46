package io.putback.methods.chained;

/**
 * One value of a regression's parameters.
 *
 * @param effects each unit's random intercept; empty without units
 * @param deviation of the errors
 * @param ratio the variance of the intercepts over that of the errors
 */
record LinearDraw(
    Regressors regressors,
    double[] coefficients,
    double[] effects,
    double deviation,
    double ratio) {
  /** The linear predictor of a row, from the values that it has now. */
  double score(int row) {
    double score = effect(row);
    for (int k = 0; k < coefficients.length; k++) {
      score += coefficients[k] * regressors.columns()[k][row];
    }
    return score;
  }

  double[] scores(int[] rows) {
    double[] scores = new double[rows.length];
    for (int i = 0; effects.length > 0 && i < rows.length; i++) {
      scores[i] = effect(rows[i]);
    }
    for (int k = 0; k < coefficients.length; k++) {
      double[] column = regressors.columns()[k];
      double coefficient = coefficients[k];
      for (int i = 0; i < rows.length; i++) {
        scores[i] += coefficient * column[rows[i]];
      }
    }
    return scores;
  }

  double effect(int row) {
    return regressors.units() == null ? 0 : effects[regressors.units().ofRow()[row]];
  }
}
