package io.putback.evaluation.metrics.classification;

import io.putback.api.Column;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Complete rows as standardised numbers and label indicators, each with its class.
 *
 * @param classes each row's class, from 0
 * @param classCount the number of classes, some of which may have no row
 */
record Examples(double[][] rows, int[] classes, int classCount) {
  /** Codes a table by the means and deviations of {@code training}; a hole becomes the mean. */
  static Examples of(Table table, Table training, Column response) {
    List<double[]> series = new ArrayList<>();
    for (Column known : training.columns()) {
      double[] values = table.column(known.name()).values();
      if (known.hasLabels()) {
        double[] shares = known.shares();
        for (int label = 0; label < shares.length; label++) {
          int own = label;
          if (shares[own] > 0) {
            series.add(
                Arrays.stream(values)
                    .map(value -> Double.isNaN(value) ? 0 : (value == own ? 1 : 0) - shares[own])
                    .toArray());
          }
        }
      } else if (known.deviation() > 0) {
        double mean = known.mean();
        double deviation = known.deviation();
        series.add(
            Arrays.stream(values)
                .map(value -> Double.isNaN(value) ? 0 : (value - mean) / deviation)
                .toArray());
      }
    }
    double[][] rows = new double[response.size()][];
    Arrays.setAll(rows, row -> series.stream().mapToDouble(values -> values[row]).toArray());
    return new Examples(
        rows,
        Arrays.stream(response.values()).mapToInt(value -> (int) value).toArray(),
        response.labels().size());
  }

  int width() {
    return rows[0].length;
  }

  /** The number of rows in each class. */
  int[] counts() {
    int[] counts = new int[classCount];
    for (int own : classes) {
      counts[own]++;
    }
    return counts;
  }

  /** Each class's mean row. */
  double[][] means() {
    int[] counts = counts();
    double[][] means = new double[classCount][width()];
    for (int i = 0; i < rows.length; i++) {
      for (int f = 0; f < width(); f++) {
        means[classes[i]][f] += rows[i][f] / counts[classes[i]];
      }
    }
    return means;
  }
}
