package io.putback.methods.series;

import java.util.stream.IntStream;

/**
 * Where trends are anchored.
 *
 * @param times quantiles of the training rows' times, in steps: distinct, and at least two
 */
record Knots(double[] times) {
  private static final int MOST_RAMPS = 12;

  static Knots of(TimeAxis axis) {
    double[] all =
        IntStream.range(0, axis.size())
            .mapToDouble(axis::time)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double[] times =
        IntStream.rangeClosed(0, all.length == 0 ? -1 : MOST_RAMPS)
            .mapToDouble(k -> all[(int) ((all.length - 1L) * k / MOST_RAMPS)])
            .distinct()
            .toArray();
    return new Knots(times.length < 2 ? new double[] {0, 1} : times);
  }

  int ramps() {
    return times.length - 1;
  }

  /** A straight trend goes on beyond the last knot; a curved one stays as it ended. */
  double value(Term term, double time) {
    if (term.kind() == Term.Kind.RAMP) {
      int k = (int) term.parameter();
      return Math.max(0, Math.min(1, (time - times[k]) / (times[k + 1] - times[k])));
    }
    double x = 2 * (time - times[0]) / (times[ramps()] - times[0]) - 1;
    return term.parameter() == 1 ? x : Math.min(1, x * x);
  }
}
