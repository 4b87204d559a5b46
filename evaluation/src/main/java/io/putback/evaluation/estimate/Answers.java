package io.putback.evaluation.estimate;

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
record Answers(Column column, List<Guess> guesses, double[] truths) {
  static Answers of(Table training, int column, List<PutBack> putBacks) {
    List<Guess> guesses = new ArrayList<>();
    DoubleStream.Builder truths = DoubleStream.builder();
    for (PutBack putBack : putBacks) {
      for (int row : putBack.asked().rows(column)) {
        if (!putBack.fills().table().isMissing(row, column)) {
          guesses.add(new Guess(putBack.queries(), putBack.fills(), row, column));
          truths.add(putBack.truth().value(row, column));
        }
      }
    }
    return new Answers(training.column(column), guesses, truths.build().toArray());
  }

  int size() {
    return truths.length;
  }

  /** Truth less guess for a number; 1 for a wrong label and 0 for a right one. */
  double miss(int i) {
    return Yardstick.miss(column, truths[i], guesses.get(i).value());
  }

  /** The mean squared miss. */
  double loss() {
    return IntStream.range(0, size()).mapToDouble(i -> miss(i) * miss(i)).average().orElse(0);
  }
}
