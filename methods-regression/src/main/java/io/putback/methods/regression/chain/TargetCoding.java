package io.putback.methods.regression.chain;

import io.putback.api.Column;
import io.putback.kernels.coding.Scale;
import java.util.Arrays;

/**
 * A target as centred numbers, for learners under squared loss: one standardised output for a
 * number, or an indicator for each label that occurs.
 *
 * @param labels the label of each output; empty for a number
 */
public record TargetCoding(int target, int[] labels, double[] centres, double spread) {
  public static TargetCoding of(ChainStep step) {
    Column column = step.column();
    if (!column.hasLabels()) {
      return new TargetCoding(
          step.target(), new int[0], new double[] {column.mean()}, Scale.STANDARD.spread(column));
    }
    int[] labels = step.labels();
    double[] shares = column.shares();
    return new TargetCoding(
        step.target(),
        labels,
        Arrays.stream(labels).mapToDouble(label -> shares[label]).toArray(),
        1);
  }

  /** Each output's value in each of the step's rows. */
  public double[][] values(ChainStep step) {
    double[] answers = step.answers();
    double[][] values = new double[centres.length][answers.length];
    for (int k = 0; k < values.length; k++) {
      for (int i = 0; i < answers.length; i++) {
        double value = labels.length == 0 ? answers[i] : answers[i] == labels[k] ? 1 : 0;
        values[k][i] = (value - centres[k]) / spread;
      }
    }
    return values;
  }

  /** Fills a hole from predicted outputs, which are overwritten. */
  public void set(WorkingTable data, int row, double[] predicted) {
    Arrays.setAll(predicted, k -> centres[k] + spread * predicted[k]);
    if (labels.length == 0) {
      data.set(row, target, predicted[0]);
    } else {
      data.setChances(row, target, labels, predicted);
    }
  }
}
