package io.putback.formats.layout;

import java.util.Map;
import java.util.TreeMap;

/**
 * Finds how many cells a table's rows have, among titles and notes that may outnumber them. A line
 * weighs more if it has several cells, and more again if it has numbers.
 */
final class RowWidths {
  private final Map<Integer, Double> weights = new TreeMap<>();
  private double all;

  void add(int width, int numbers) {
    double weight = (width == 1 ? 0.3 : 1) + Math.min(numbers, 2);
    weights.merge(width, weight, Double::sum);
    all += weight;
  }

  /** The width of most weight, and of equal ones the greatest. */
  int usual() {
    int best = 0;
    double most = 0;
    for (Map.Entry<Integer, Double> entry : weights.entrySet()) {
      if (entry.getValue() >= most) {
        best = entry.getKey();
        most = entry.getValue();
      }
    }
    return best;
  }

  /** The share of the weight that the usual width has. */
  double agreement() {
    return all == 0 ? 0 : weights.getOrDefault(usual(), 0.0) / all;
  }
}
