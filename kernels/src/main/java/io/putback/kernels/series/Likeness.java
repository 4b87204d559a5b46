package io.putback.kernels.series;

import io.putback.api.Column;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * How much more alike some pairs of rows are than others, over several columns. A column's likeness
 * is 1 less the ratio of the pairs' typical difference, or share of unlike labels, to that of the
 * others.
 *
 * @param mean the columns' mean likeness
 * @param share the share of the columns whose likeness is both marked and beyond chance
 */
record Likeness(double mean, double share) {
  private static final int MOST_PAIRS = 5000;
  private static final double MARKED = 0.1;

  /** Standard errors. A search tries many columns, so this is strict. */
  private static final double BEYOND_CHANCE = 4;

  /** Pairs of rows: the first of each at an even index, the second after it. */
  record Pairs(int[] rows) {
    /** Rows of one unit that are {@code lag} positions apart. */
    static Pairs apart(Timeline line, int lag) {
      int[] rows = new int[2 * Math.min(line.size(), MOST_PAIRS)];
      int count = 0;
      for (int i = 0, tried = rows.length / 2; i < tried; i++) {
        int at = (int) ((long) i * line.size() / tried);
        if (at + lag < line.end(line.unitAt(at))) {
          rows[count++] = line.row(at);
          rows[count++] = line.row(at + lag);
        }
      }
      return new Pairs(Arrays.copyOf(rows, count));
    }

    /** Any row of a unit with any other of it, or with any of the next unit. */
    static Pairs among(Timeline line, boolean next) {
      SplittableRandom random = new SplittableRandom(1);
      int[] rows = new int[2 * Math.min(line.size(), MOST_PAIRS)];
      int count = 0;
      for (int i = 0, tried = rows.length / 2; i < tried; i++) {
        int at = (int) ((long) i * line.size() / tried);
        int unit = line.unitAt(at) + (next ? 1 : 0);
        int other = unit < line.units() ? random.nextInt(line.start(unit), line.end(unit)) : at;
        if (other != at) {
          rows[count++] = line.row(at);
          rows[count++] = line.row(other);
        }
      }
      return new Pairs(Arrays.copyOf(rows, count));
    }

    static Pairs strangers(int size) {
      return new Pairs(new SplittableRandom(0).ints(2L * MOST_PAIRS, 0, size).toArray());
    }

    /** The count, the mean and the variance of the differences that are known. */
    double[] differences(Column column) {
      double count = 0;
      double sum = 0;
      double squares = 0;
      for (int i = 0; i < rows.length; i += 2) {
        double gap = Math.abs(column.value(rows[i]) - column.value(rows[i + 1]));
        if (!Double.isNaN(gap) && rows[i] != rows[i + 1]) {
          // The root keeps a few wild cells from deciding.
          double difference = column.hasLabels() ? Math.signum(gap) : Math.sqrt(gap);
          count++;
          sum += difference;
          squares += difference * difference;
        }
      }
      return new double[] {count, sum / count, squares / count - sum * sum / (count * count)};
    }
  }

  static Likeness of(List<Column> columns, Pairs near, Pairs far) {
    double sum = 0;
    int marked = 0;
    int judged = 0;
    for (Column column : columns) {
      double[] close = near.differences(column);
      double[] apart = far.differences(column);
      if (close[0] > 0 && apart[1] > 0) {
        double ratio = close[1] / apart[1];
        double likeness = 1 - (column.hasLabels() ? ratio : ratio * ratio);
        double error = Math.sqrt(Math.max(apart[2], 0) * (1 / close[0] + 1 / apart[0]));
        judged++;
        sum += Math.max(likeness, -MARKED);
        marked += likeness > MARKED && apart[1] - close[1] > BEYOND_CHANCE * error ? 1 : 0;
      }
    }
    return new Likeness(sum / Math.max(1, judged), (double) marked / Math.max(1, judged));
  }

  boolean any() {
    return share > 0;
  }
}
