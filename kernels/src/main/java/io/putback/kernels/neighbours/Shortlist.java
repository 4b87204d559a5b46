package io.putback.kernels.neighbours;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The nearest donors so far, in order. Keys rise with distance, and of tied donors the first stays
 * first.
 */
final class Shortlist {
  private static final int FIRST_CAPACITY = 128;

  private final int k;
  private final double slack;
  private double[] keys;
  private int[] rows;
  private int size;
  private double bound = Double.POSITIVE_INFINITY;

  /**
   * Beyond the k-th donor, it keeps those whose key is within the ratio {@code slack}, if above 0.
   */
  Shortlist(int k, double slack) {
    this.k = k;
    this.slack = slack;
    keys = new double[Math.min(k, FIRST_CAPACITY) + 1];
    rows = new int[keys.length];
  }

  /** No greater key can enter. */
  double bound() {
    return bound;
  }

  void offer(int row, double key) {
    if (key > bound) {
      return;
    }
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      rows = Arrays.copyOf(rows, 2 * size);
    }
    int place = size++;
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      rows[place] = rows[place - 1];
    }
    keys[place] = key;
    rows[place] = row;
    if (size >= k) {
      bound = slack > 0 ? keys[k - 1] * slack : Math.nextDown(keys[k - 1]);
      while (size > k && keys[size - 1] > bound) {
        size--;
      }
    }
  }

  /** Forgets the donors but keeps the bound, widened so that the k-th and its equals can return. */
  void restart() {
    size = 0;
    bound = Math.nextUp(bound);
  }

  Neighbours finish(DoubleUnaryOperator distanceOfKey) {
    double[] distances = new double[size];
    for (int rank = 0; rank < size; rank++) {
      distances[rank] = distanceOfKey.applyAsDouble(keys[rank]);
    }
    return new Neighbours(Arrays.copyOf(rows, size), distances);
  }
}
