package io.putback.methods.auto;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds a column's keys: the columns in which rows that share a rare value share the column's value
 * too, far more often than by chance.
 */
final class LinkKeys {
  private static final int MOST_KEYS = 8;
  private static final int MOST_PAIRS = 1000;
  private static final int FEWEST_AGREEMENTS = 8;
  private static final double LEAST_AGREEING_SHARE = 0.25;
  private static final double TIMES_CHANCE = 5;

  private final List<ValueIndex> columns;

  /** For each column, rows that share a rare value of it, two by two. */
  private final int[][] pairs;

  LinkKeys(List<ValueIndex> columns) {
    this.columns = columns;
    pairs = columns.stream().map(LinkKeys::pairs).toArray(int[][]::new);
  }

  private static int[] pairs(ValueIndex column) {
    int all = 0;
    for (int code = 0; code < column.valueCount(); code++) {
      all += column.isRare(code) ? column.count(code) - 1 : 0;
    }
    int stride = all / MOST_PAIRS + 1;
    int[] pairs = new int[2 * ((all + stride - 1) / stride)];
    int seen = 0;
    for (int code = 0; code < column.valueCount(); code++) {
      for (int place = 1; column.isRare(code) && place < column.count(code); place++, seen++) {
        if (seen % stride == 0) {
          pairs[2 * (seen / stride)] = column.row(code, place - 1);
          pairs[2 * (seen / stride) + 1] = column.row(code, place);
        }
      }
    }
    return pairs;
  }

  /** The keys of a column, the surest first. */
  int[] of(int target) {
    double[] shares = new double[pairs.length];
    for (int key = 0; key < shares.length; key++) {
      shares[key] = key == target ? 0 : agreement(pairs[key], columns.get(target));
    }
    return IntStream.range(0, shares.length)
        .filter(key -> shares[key] >= LEAST_AGREEING_SHARE)
        .boxed()
        .sorted(Comparator.comparingDouble(key -> -shares[key]))
        .limit(MOST_KEYS)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The share of some pairs that agree on a rare value; 0 if chance could explain it. */
  private static double agreement(int[] pairs, ValueIndex target) {
    int compared = 0;
    int agreeing = 0;
    double byChance = 0;
    for (int i = 0; i < pairs.length; i += 2) {
      int first = target.code(pairs[i]);
      int second = target.code(pairs[i + 1]);
      if (target.isRare(first) && second != ValueIndex.NONE) {
        compared++;
        agreeing += first == second ? 1 : 0;
        byChance += target.share(first);
      }
    }
    return agreeing >= FEWEST_AGREEMENTS && agreeing > TIMES_CHANCE * byChance
        ? agreeing / (double) compared
        : 0;
  }
}
