package io.putback.kernels.series;

import io.putback.api.CellState;
import io.putback.api.Column;
import java.util.ArrayList;
import java.util.List;

/**
 * A run of holes in one column of one unit, from a position up to another. Rows with no time have
 * no order, so there a gap is one hole, or a whole unit.
 *
 * @param first whether it starts its unit
 * @param last whether it ends its unit
 */
public record Gap(int from, int to, boolean first, boolean last) {
  /** A column's gaps, in order. Blanks that are no holes belong to none. */
  public static List<Gap> in(Column column, Timeline line) {
    List<Gap> gaps = new ArrayList<>();
    for (int unit = 0; unit < line.units() && column.missingCount() > 0; unit++) {
      int start = line.start(unit);
      int end = line.end(unit);
      int timedEnd = line.timedEnd(unit);
      if (end(column, line, start, end) == end && end - start > 1) {
        gaps.add(new Gap(start, end, true, true));
        continue;
      }
      for (int from = start; from < end; ) {
        int to = end(column, line, from, from < timedEnd ? timedEnd : from + 1);
        if (to > from) {
          boolean alone = end - start == 1;
          boolean timed = from < timedEnd;
          gaps.add(
              new Gap(
                  from, to, alone || (timed && from == start), alone || (timed && to == timedEnd)));
        }
        from = Math.max(to, from + 1);
      }
    }
    return gaps;
  }

  private static int end(Column column, Timeline line, int from, int limit) {
    int to = from;
    while (to < limit && column.state(line.row(to)) == CellState.HOLE) {
      to++;
    }
    return to;
  }

  /** Its number of rows. */
  public int length() {
    return to - from;
  }

  /** Its number of distinct times. */
  public int times(Timeline line) {
    int times = 0;
    for (int at = from; at < to; at++) {
      times +=
          !Double.isNaN(line.time(at)) && (at == from || line.time(at) > line.time(at - 1)) ? 1 : 0;
    }
    return times;
  }
}
