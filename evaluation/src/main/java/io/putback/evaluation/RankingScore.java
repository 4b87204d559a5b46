package io.putback.evaluation;

import io.putback.api.Column;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A method's error over all assessed columns: the mean of RMSE over deviation for numbers and of
 * the share of wrong labels.
 *
 * @param influences how much each row moves the score, to first order. Runs reuse the same rows, so
 *     more runs do not remove the table's own noise; the rows' influences measure it.
 */
record RankingScore(double value, Spread overRuns, double[] influences) {
  static RankingScore of(List<AssessedColumn> columns, int rows) {
    double[] influences = new double[rows];
    double value = 0;
    for (AssessedColumn assessed : columns) {
      boolean labels = assessed.column().hasLabels();
      double weight = 1 / (unit(assessed.column()) * columns.size());
      long cells = assessed.accuracy().cells();
      double loss =
          assessed.attempts().stream()
                  .flatMapToDouble(
                      run -> IntStream.range(0, run.rows().length).mapToDouble(run::loss))
                  .sum()
              / cells;
      value += weight * (labels ? loss : Math.sqrt(loss));
      double slope = labels ? 1 : loss > 0 ? 0.5 / Math.sqrt(loss) : 0;
      for (AssessedCells run : assessed.attempts()) {
        for (int i = 0; i < run.rows().length; i++) {
          influences[run.rows()[i]] += weight * slope * (run.loss(i) - loss) / cells;
        }
      }
    }
    int runs = columns.isEmpty() ? 0 : columns.get(0).attempts().size();
    Spread overRuns =
        Spread.of(
            IntStream.range(0, runs)
                .mapToDouble(
                    run ->
                        Spread.of(
                                columns.stream()
                                    .mapToDouble(
                                        column ->
                                            column.attempts().get(run).error()
                                                / unit(column.column())))
                            .mean()));
    return new RankingScore(columns.isEmpty() ? Double.NaN : value, overRuns, influences);
  }

  private static double unit(Column column) {
    return column.hasLabels() || column.deviation() == 0 ? 1 : column.deviation();
  }

  /** The standard error of the difference from another method's score on the same cells. */
  double noise(RankingScore other) {
    return Math.sqrt(
        IntStream.range(0, influences.length)
            .mapToDouble(row -> Math.pow(influences[row] - other.influences[row], 2))
            .sum());
  }
}
