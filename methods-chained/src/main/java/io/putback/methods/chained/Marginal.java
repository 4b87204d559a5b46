package io.putback.methods.chained;

import io.putback.api.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * What a column's known values say of its kind, of its possible values, and of it as a predictor.
 */
final class Marginal {
  /**
   * Numbers with up to this many values, well repeated, are ratings or codes and take no others.
   */
  private static final int MOST_LEVELS = 10;

  /** Labels beyond the commonest are told apart only by their shares. */
  static final int MOST_CLASSES = 30;

  private static final double LEAST_SPIKE = 0.05;
  private static final int LEAST_REPEATS = 5;
  private static final double LEAST_SKEW = 0.4;

  /** A draw may lie this many times the known range beyond it. */
  private static final double REACH = 3;

  private final double[] known;
  private final double[] distinct;
  private final int[] counts;
  private final boolean labels;
  private final boolean discrete;
  private final boolean whole;
  private final double spike;

  /** The known values outside the spike, ascending. */
  private final double[] amounts;

  private final double floor;
  private final double ceiling;
  private final double skew;

  Marginal(Column column) {
    known = column.knownValues();
    Arrays.setAll(known, i -> known[i] + 0.0);
    Arrays.sort(known);
    int[] starts =
        IntStream.rangeClosed(0, known.length)
            .filter(i -> i == 0 || i == known.length || known[i] != known[i - 1])
            .toArray();
    counts = new int[starts.length - 1];
    Arrays.setAll(counts, k -> starts[k + 1] - starts[k]);
    distinct = new double[counts.length];
    Arrays.setAll(distinct, k -> known[starts[k]]);
    labels = column.hasLabels();
    discrete =
        labels
            || distinct.length == 1
            || Arrays.equals(distinct, new double[] {0, 1})
            || (distinct.length <= MOST_LEVELS
                && known.length >= 3 * distinct.length
                && !isOpenCount());
    whole = Arrays.stream(distinct).allMatch(value -> value == Math.rint(value));
    spike = discrete ? Double.NaN : findSpike();
    amounts = Arrays.stream(known).filter(value -> value != spike).toArray();
    double least = amounts[0];
    double most = amounts[amounts.length - 1];
    double lowest = least >= 0 ? positiveFloor(least) : least - REACH * (most - least);
    floor = spike < least || isEnd(0) ? least : lowest;
    ceiling = spike > most || isEnd(counts.length - 1) ? most : most + REACH * (most - least);
    skew = new SampleMoments(amounts).skew();
  }

  /** Whether it starts at zero and thins out in a long tail, so that a greater count could come. */
  private boolean isOpenCount() {
    return distinct.length > MOST_LEVELS / 2
        && distinct[0] == 0
        && distinct[1] == 1
        && !isEnd(counts.length - 1)
        && new SampleMoments(known).skew() > 2 * LEAST_SKEW;
  }

  /** Whether the least or the greatest value is repeated enough to be the end of a scale. */
  private boolean isEnd(int level) {
    return counts[level] >= Math.max(3, known.length / 200);
  }

  /**
   * Zero, or the least or greatest value, if so many cells hold it that it is a state of its own.
   */
  private double findSpike() {
    return IntStream.range(0, distinct.length)
        .filter(k -> distinct[k] == 0 || k == 0 || k == distinct.length - 1)
        .filter(k -> counts[k] >= Math.max(LEAST_REPEATS, LEAST_SPIKE * known.length))
        .boxed()
        .max(Comparator.comparingInt(k -> counts[k]))
        .map(k -> distinct[k])
        .orElse(Double.NaN);
  }

  /** A positive column must stay positive when it is rounded, or its logarithm would fail. */
  private double positiveFloor(double least) {
    double step = least;
    for (int k = 1; k < distinct.length; k++) {
      step = Math.min(step, distinct[k] - distinct[k - 1]);
    }
    return Math.max(step, least / 100);
  }

  /** Whether it takes only the values of {@link #levels}. */
  boolean isDiscrete() {
    return discrete;
  }

  /** Whether its values have no order, as labels and any two values have none. */
  boolean isNominal() {
    return labels || (discrete && distinct.length <= 2);
  }

  /** The known values, each once, ascending. */
  double[] levels() {
    return distinct;
  }

  int count(int level) {
    return counts[level];
  }

  /** The levels from the commonest to the rarest. */
  int[] byFrequency() {
    return IntStream.range(0, counts.length)
        .boxed()
        .sorted(Comparator.comparingInt(level -> -counts[level]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The known cells that differ from the commonest value. */
  int minority() {
    return known.length - Arrays.stream(counts).max().orElse(0);
  }

  /** NaN if there is none. */
  double spike() {
    return spike;
  }

  /** Whether it is an amount whose right tail a root or a logarithm could pull in. */
  boolean isSkewedAmount() {
    return !discrete && amounts[0] >= 0 && amounts.length >= 20 && skew > LEAST_SKEW;
  }

  /** What makes every amount positive. */
  double offset() {
    return amounts[0] > 0 ? 0 : distinct[distinct[0] == 0 ? 1 : distinct.length - 1] / 2;
  }

  /** The nearest value that a draw outside the spike may take. */
  double nearest(double value) {
    if (!discrete) {
      double inside = value > floor ? Math.min(value, ceiling) : floor;
      return whole ? Math.rint(inside) + 0.0 : inside;
    }
    double best = distinct[0];
    for (double level : distinct) {
      best = Math.abs(level - value) < Math.abs(best - value) ? level : best;
    }
    return best;
  }

  /** How it enters a regression: as itself, or as indicators of its labels. */
  List<DoubleUnaryOperator> basis() {
    if (isNominal()) {
      return Arrays.stream(byFrequency())
          .limit(MOST_CLASSES)
          .skip(1)
          .mapToObj(this::indicator)
          .toList();
    }
    return List.of(standardised(value -> value));
  }

  /**
   * What lets a regression on it bend, where the rows allow: its steps, its spike, its logarithm.
   */
  List<DoubleUnaryOperator> bends() {
    List<DoubleUnaryOperator> bends = new ArrayList<>();
    if (discrete) {
      Arrays.stream(byFrequency())
          .skip(2)
          .filter(level -> !isNominal() && counts[level] >= LEAST_REPEATS)
          .forEach(level -> bends.add(indicator(level)));
      return bends;
    }
    if (!Double.isNaN(spike)) {
      bends.add(indicator(Arrays.binarySearch(distinct, spike)));
    }
    if (skew > 2 * LEAST_SKEW && amounts[0] >= 0) {
      double offset = offset();
      bends.add(standardised(value -> StrictMath.log(Math.max(value, amounts[0]) + offset)));
    } else if (Math.abs(skew) > 2 * LEAST_SKEW) {
      double median = amounts[amounts.length / 2];
      double spread = amounts[3 * amounts.length / 4] - amounts[amounts.length / 4];
      bends.add(
          standardised(
              value ->
                  Math.copySign(
                      StrictMath.log(Math.abs(value - median) / spread + 1), value - median)));
    }
    return bends;
  }

  private DoubleUnaryOperator indicator(int level) {
    double share = (double) counts[level] / known.length;
    return value -> (value == distinct[level] ? 1 : 0) - share;
  }

  /** A function scaled to mean 0 and deviation 1 on the known values; 0 if it is constant there. */
  DoubleUnaryOperator standardised(DoubleUnaryOperator function) {
    SampleMoments shape = new SampleMoments(Arrays.stream(known).map(function).toArray());
    double mean = shape.mean();
    double deviation = shape.deviation();
    return deviation > 0 ? value -> (function.applyAsDouble(value) - mean) / deviation : value -> 0;
  }
}
