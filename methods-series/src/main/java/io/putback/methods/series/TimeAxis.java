package io.putback.methods.series;

import io.putback.kernels.series.Timeline;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A timeline in a clock's steps, with the distance from each position to the one before it. */
final class TimeAxis {
  /** The move to a unit's first position. */
  static final int NEW_UNIT = -1;

  /** Distances are kept to this many binary digits, so that uneven times share transitions. */
  private static final long DISTANCE_BITS = -1L << (52 - 12);

  private final Timeline line;
  private final double[] times;
  private final int[] moves;
  private final double[] distances;
  private final double span;

  TimeAxis(Timeline line, Clock clock) {
    this.line = line;
    times = new double[line.size()];
    Arrays.setAll(times, at -> clock.steps(line.time(at)));
    moves = new int[times.length];
    Map<Double, Integer> indexes = new HashMap<>();
    double longest = 1;
    for (int unit = 0; unit < line.units(); unit++) {
      int start = line.start(unit);
      moves[start] = NEW_UNIT;
      double last = Double.NaN;
      for (int at = start + 1; at < line.end(unit); at++) {
        double distance = coarse(times[at] - times[at - 1]);
        moves[at] =
            distance == last
                ? moves[at - 1]
                : indexes.computeIfAbsent(distance, key -> indexes.size());
        last = distance;
        longest = times[at] - times[start] > longest ? times[at] - times[start] : longest;
      }
    }
    span = longest;
    distances = new double[indexes.size()];
    indexes.forEach((distance, index) -> distances[index] = distance);
  }

  /** A row with no time is infinitely far from the others. Whole steps stay exact. */
  private static double coarse(double distance) {
    if (Double.isNaN(distance)) {
      return Double.POSITIVE_INFINITY;
    }
    long half = 1L << (52 - 13);
    return distance == Math.rint(distance)
        ? distance
        : Double.longBitsToDouble((Double.doubleToLongBits(distance) + half) & DISTANCE_BITS);
  }

  Timeline line() {
    return line;
  }

  int size() {
    return times.length;
  }

  /** In steps; NaN if the row has none. */
  double time(int position) {
    return times[position];
  }

  /** An index into {@link #distances}, or {@link #NEW_UNIT}. */
  int move(int position) {
    return moves[position];
  }

  /** The distinct distances; shared, so never to be written. */
  double[] distances() {
    return distances;
  }

  /** The steps that the longest unit covers. */
  double span() {
    return span;
  }
}
