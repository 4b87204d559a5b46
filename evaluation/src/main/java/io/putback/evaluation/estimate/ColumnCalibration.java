package io.putback.evaluation.estimate;

import io.putback.api.Column;
import io.putback.evaluation.residuals.CellErrorModel;
import io.putback.evaluation.residuals.ErrorPredictors;
import io.putback.evaluation.residuals.ErrorScale;
import io.putback.evaluation.residuals.FilledCell;
import io.putback.evaluation.residuals.Loss;
import io.putback.evaluation.residuals.PutBackCells;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What one column's put-back cells taught. It holds no row of the table: the cells are in the order
 * of their guesses, so those of two columns cannot be lined up.
 *
 * @param baseline the column's mean or mode
 * @param emptyRowError the error of a fill in a row with no known cell
 */
record ColumnCalibration(
    ErrorScale scale,
    double[][] signs,
    double[] hardness,
    double[] truths,
    double[] guesses,
    boolean[] inEmptyRow,
    double baseline,
    double emptyRowError,
    KnownRegion region) {
  /** The baseline's error counts as this many cells that were put back in empty rows. */
  private static final double PRIOR_CELLS = 3;

  /** So many such cells speak for themselves. */
  private static final int ENOUGH_EMPTY = 20;

  static ColumnCalibration of(CellErrorModel model, KnownRegion region) {
    PutBackCells cells = model.answers();
    int[] order =
        IntStream.range(0, cells.size())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> cells.guesses().get(i).value())
                    .thenComparingDouble(i -> cells.truths()[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    List<FilledCell> sorted = Arrays.stream(order).mapToObj(cells.guesses()::get).toList();
    Column column = cells.column();
    boolean[] empty = new boolean[order.length];
    double squares = 0;
    double count = 0;
    for (int i = 0; i < order.length; i++) {
      empty[i] = sorted.get(i).hasEmptyRow();
      squares += empty[i] ? Math.pow(cells.miss(order[i]), 2) : 0;
      count += empty[i] ? 1 : 0;
    }
    double plain =
        column.hasLabels() ? 1 - column.shares()[column.mode()] : Math.pow(column.deviation(), 2);
    double loss =
        count >= ENOUGH_EMPTY
            ? squares / count
            : (squares + PRIOR_CELLS * plain) / (count + PRIOR_CELLS);
    return new ColumnCalibration(
        model.scale(),
        sorted.stream().map(model.signs()::of).toArray(double[][]::new),
        Arrays.stream(order).mapToDouble(model::ofPutBack).toArray(),
        Arrays.stream(order).mapToDouble(i -> cells.truths()[i]).toArray(),
        sorted.stream().mapToDouble(FilledCell::value).toArray(),
        empty,
        Loss.baseline(column),
        column.hasLabels() ? loss : Math.sqrt(loss),
        region);
  }

  int size() {
    return truths.length;
  }

  /** The size of a put-back's miss under some guess; 1 for a wrong label. */
  double miss(int i, double guess) {
    return scale.labels() ? (truths[i] == guess ? 0 : 1) : Math.abs(truths[i] - guess);
  }

  /** Whether real holes lack clearly more of their rows than the put-back cells did. */
  boolean isFullerThan(List<double[]> real) {
    return IntStream.of(ErrorPredictors.BEST_PARTNER, ErrorPredictors.PARTNERS_LOST)
        .anyMatch(
            a -> {
              // The signs are centred on the put-back cells.
              double variance =
                  Arrays.stream(signs).mapToDouble(own -> own[a] * own[a]).average().orElse(0);
              return real.stream().mapToDouble(own -> own[a]).average().orElse(0)
                  > 0.05 + 3 * Math.sqrt(variance / real.size() + variance / signs.length);
            });
  }
}
