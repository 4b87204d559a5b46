package io.putback.methods.series;

import io.putback.api.Column;
import io.putback.kernels.series.Timeline;

/**
 * One column along a timeline, on its scale.
 *
 * @param parts by position, with NaN at the holes
 * @param known the positions to learn from: of a column that is constant within units, one in each
 * @param count how many those are
 */
record Response(ColumnScale scale, double[][] parts, boolean[] known, int count) {
  static Response of(Column column, ColumnScale scale, boolean constant, Timeline line) {
    double[][] parts = scale.forward(line.gather(column));
    boolean[] known = new boolean[line.size()];
    int count = 0;
    for (int unit = 0; unit < line.units(); unit++) {
      int before = count;
      for (int at = line.start(unit); at < line.end(unit); at++) {
        known[at] = !isHole(parts, at) && !(constant && count > before);
        count += known[at] ? 1 : 0;
      }
    }
    return new Response(scale, parts, known, count);
  }

  private static boolean isHole(double[][] parts, int at) {
    return Double.isNaN(parts[0][at]);
  }

  boolean isHole(int at) {
    return isHole(parts, at);
  }

  boolean hasHoles() {
    for (int at = 0; at < known.length; at++) {
      if (isHole(at)) {
        return true;
      }
    }
    return false;
  }
}
