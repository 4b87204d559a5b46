package io.putback.kernels.series;

import java.util.Arrays;

/** Makes the fills of a counter rise from the known cell before a gap to the one after it. */
final class Monotone {
  private Monotone() {}

  /** Changes {@code filled} where {@code known} has a hole; both are by position. */
  static void impose(double[] known, double[] filled, Timeline line, boolean draws) {
    for (int unit = 0; unit < line.units(); unit++) {
      int end = line.timedEnd(unit);
      for (int from = line.start(unit); from < end; from++) {
        int to = from;
        while (to < end && Double.isNaN(known[to])) {
          to++;
        }
        double low = from > line.start(unit) ? known[from - 1] : Double.NEGATIVE_INFINITY;
        double high = to < end ? known[to] : Double.POSITIVE_INFINITY;
        // Across a reset nothing is known of the order.
        if (to > from && low <= high) {
          if (draws) {
            reflect(filled, from, to, low, high);
          } else {
            pool(filled, from, to);
          }
          for (int at = from; at < to; at++) {
            filled[at] = Math.max(low, Math.min(high, filled[at]));
          }
        }
        from = to;
      }
    }
  }

  /** Mirrors at the limits and sorts, since clipping would pile draws on a limit. */
  private static void reflect(double[] values, int from, int to, double low, double high) {
    for (int at = from; at < to; at++) {
      double value = values[at];
      values[at] = value < low ? 2 * low - value : value > high ? 2 * high - value : value;
    }
    Arrays.sort(values, from, to);
  }

  /** The nearest rising values, by pooling adjacent violators. */
  private static void pool(double[] values, int from, int to) {
    double[] means = new double[to - from];
    int[] sizes = new int[to - from];
    int pools = 0;
    for (int at = from; at < to; at++) {
      means[pools] = values[at];
      sizes[pools++] = 1;
      while (pools > 1 && means[pools - 2] > means[pools - 1]) {
        pools--;
        int size = sizes[pools - 1] + sizes[pools];
        means[pools - 1] += (means[pools] - means[pools - 1]) * sizes[pools] / size;
        sizes[pools - 1] = size;
      }
    }
    for (int pool = 0, at = from; pool < pools; at += sizes[pool++]) {
      Arrays.fill(values, at, at + sizes[pool], means[pool]);
    }
  }
}
