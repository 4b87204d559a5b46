package io.putback.evaluation.residuals;

import io.putback.api.Column;
import io.putback.api.PutBack;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One column's put-back cells.
 *
 * @param truths the deleted value behind each guess
 */
public record PutBackCells(Column column, List<FilledCell> guesses, double[] truths) {
  /** Fewer put-back cells than this say nothing worth stating. */
  public static final int LEAST = 5;

  public static PutBackCells of(Table training, int column, List<PutBack> putBacks) {
    List<FilledCell> guesses = new ArrayList<>();
    DoubleStream.Builder truths = DoubleStream.builder();
    for (PutBack putBack : putBacks) {
      for (int row : putBack.asked().rows(column)) {
        if (!putBack.fills().table().isMissing(row, column)) {
          guesses.add(new FilledCell(putBack.queries(), putBack.fills(), row, column));
          truths.add(
              Loss.nearest(
                  training.column(column),
                  putBack.truth().value(row, column),
                  putBack.fills().table().value(row, column)));
        }
      }
    }
    return new PutBackCells(training.column(column), guesses, truths.build().toArray());
  }

  public int size() {
    return truths.length;
  }

  /** Truth less guess for a number; 1 for a wrong label and 0 for a right one. */
  public double miss(int i) {
    return Loss.miss(column, truths[i], guesses.get(i).value());
  }

  /** The mean squared miss. */
  public double loss() {
    return IntStream.range(0, size()).mapToDouble(i -> miss(i) * miss(i)).average().orElse(0);
  }
}
