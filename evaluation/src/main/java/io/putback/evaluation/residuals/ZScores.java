package io.putback.evaluation.residuals;

import io.putback.api.Column;
import io.putback.api.Table;

/** Z-scores by a training table's means and deviations. */
public record ZScores(double[] means, double[] deviations) {
  private static final double LIMIT = 4;

  public static ZScores of(Table training) {
    return new ZScores(
        training.columns().stream().mapToDouble(Column::mean).toArray(),
        training.columns().stream().mapToDouble(Column::deviation).toArray());
  }

  /** The score, held within four deviations; 0 for a hole or in a constant column. */
  public double score(int column, double value) {
    return Double.isNaN(value) || !(deviations[column] > 0)
        ? 0
        : Math.max(-LIMIT, Math.min(LIMIT, (value - means[column]) / deviations[column]));
  }
}
