package io.putback.methods.regression.chain;

import io.putback.api.Column;
import java.util.Arrays;

/**
 * One visit of the chain to a column.
 *
 * @param data the training table with its current fills
 * @param target the column to learn
 * @param rows the rows to learn from: those that know the target
 * @param predictors the columns to learn from
 */
public record ChainStep(WorkingTable data, int target, int[] rows, int[] predictors) {
  /** The target, with its holes. */
  public Column column() {
    return data.table().column(target);
  }

  /** The target's value in each of the rows. */
  public double[] answers() {
    double[] cells = data.values(target);
    double[] answers = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      answers[i] = cells[rows[i]];
    }
    return answers;
  }

  /** The labels that the rows hold, ascending. */
  public int[] labels() {
    return Arrays.stream(answers()).mapToInt(label -> (int) label).distinct().sorted().toArray();
  }

  /** The predictors and then the target. */
  public int[] columns() {
    int[] columns = Arrays.copyOf(predictors, predictors.length + 1);
    columns[predictors.length] = target;
    return columns;
  }

  public ChainStep withRows(int[] others) {
    return new ChainStep(data, target, others, predictors);
  }
}
