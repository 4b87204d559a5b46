package io.putback.methods.regression.kernel;

import io.putback.api.Table;
import io.putback.methods.regression.chain.ChainStep;
import io.putback.methods.regression.chain.PredictorCoding;
import io.putback.methods.regression.chain.WorkingTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Rows as points: standardised columns, each stretched by the root of its weight and shrunk by the
 * bandwidth.
 */
record Embedding(
    PredictorCoding slots, int[] columns, double[] stretches, Optional<Covariance> covariance) {
  /** Far enough for the kernel to vanish, and near enough for a float to hold its square. */
  private static final double FARTHEST = 1e6;

  /**
   * Weighs columns by their importances, or the step's predictors alike if there are none. The
   * bandwidth is in units of the root mean square distance between rows.
   */
  static Embedding of(
      PredictorCoding slots,
      ChainStep step,
      Map<String, Double> importances,
      double bandwidth,
      Covariance covariance) {
    Table table = step.data().table();
    Map<Integer, Double> weights = new TreeMap<>();
    importances.forEach(
        (name, share) -> {
          if (share > 0 && table.has(name) && table.indexOf(name) != step.target()) {
            weights.put(table.indexOf(name), share);
          }
        });
    if (weights.isEmpty()) {
      Arrays.stream(step.predictors()).forEach(column -> weights.put(column, 1.0));
    }
    double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    List<Map.Entry<Integer, Double>> kept =
        weights.entrySet().stream()
            .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
            .limit(step.predictors().length)
            .toList();
    return new Embedding(
        slots,
        kept.stream().mapToInt(Map.Entry::getKey).toArray(),
        kept.stream()
            .mapToDouble(entry -> Math.sqrt(entry.getValue() / (2 * total)) / bandwidth)
            .toArray(),
        Optional.of(covariance));
  }

  Points points(WorkingTable data, int[] rows) {
    float[][] axes = new float[slots.width(columns)][rows.length];
    int next = 0;
    for (int c = 0; c < columns.length; c++) {
      for (double[] coded : slots.code(data, new int[] {columns[c]}, rows)) {
        float[] axis = axes[next++];
        for (int i = 0; i < rows.length; i++) {
          axis[i] = (float) Math.max(-FARTHEST, Math.min(FARTHEST, coded[i] * stretches[c]));
        }
      }
    }
    return new Points(axes, rows.length, covariance);
  }
}
