package io.putback.evaluation.residuals;

/**
 * A fitted {@link CellErrorModel} without its cells: the expected size of a number's miss, or the
 * chance that a label is wrong.
 */
public record ErrorScale(
    ErrorPredictors signs, boolean labels, double usualMiss, double[] coefficients) {
  static double[] features(boolean labels, ErrorPredictors signs, FilledCell cell) {
    double[] seen = signs.of(cell);
    if (!labels) {
      return seen;
    }
    // A method that is certain of everything has said nothing.
    double doubt = 1 - cell.confidence();
    return new double[] {
      1,
      StrictMath.log((doubt + 0.003) / (1.003 - doubt)),
      seen[ErrorPredictors.BEST_PARTNER],
      seen[ErrorPredictors.PARTNERS_LOST]
    };
  }

  public double of(FilledCell cell) {
    return of(features(labels, signs, cell));
  }

  double of(double[] features) {
    double score = RidgeGlm.score(coefficients, features);
    return labels ? RidgeGlm.CHANCE.mean(score) : usualMiss * RidgeGlm.SIZE.mean(score);
  }
}
