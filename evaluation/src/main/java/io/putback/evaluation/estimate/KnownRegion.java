package io.putback.evaluation.estimate;

import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.evaluation.Extrapolation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The part of the table in which one column is known, as seen along each other column.
 *
 * <p>Some holes lie outside it by chance alone. A side counts only if more lie there than would if
 * holes and known cells fell alike, or if a hole lies further out than the region is wide, along
 * the column's best predictor.
 *
 * @param limits by other column: the least and greatest value there, and the same without the
 *     {@code stragglers} at each end; for labels, the count of known cells with each
 * @param sizes by other column: the rows in which both are known
 * @param slopes by other column: the change in this one, per unit of it, that a trend would give
 * @param best the place of the numeric column that explains most of this one; -1 if none explains
 *     much
 */
record KnownRegion(
    int[] columns, double[][] limits, int[] sizes, double[] slopes, int stragglers, int best) {
  /** The chance that a column with random holes is found to have some beyond. */
  private static final double FALSE_ALARM = 0.005;

  /** A few known cells among twenty times as many holes do not make those rows known. */
  private static final int HOLES_PER_STRAGGLER = 20;

  /** Added to a squared correlation: beyond the known rows a trend can also begin. */
  private static final double UNSEEN_TREND = 0.1;

  /** All columns' regions together hold about this many pairs of columns. */
  private static final int MOST_PAIRS = 300_000;

  /** A best predictor explains at least this share, in at least so many rows. */
  private static final double STRONG = 0.25;

  private static final int LEAST_ROWS = 20;

  private static final int MOST_PLACES = 3;
  private static final int MOST_LABELS = 4;

  /**
   * The holes that lie beyond.
   *
   * @param trends for each such row, how far a straight line and a level one have parted there
   */
  record Beyond(List<Extrapolation> places, Map<Integer, Double> trends) {}

  /** One side of the region, and the holes past it. */
  private record Edge(int axis, Extrapolation.Side side, double limit, int known, int[] rows) {}

  /** The other columns to look along: all, unless the table is very wide. */
  static int[] axes(Table training) {
    return IntStream.range(0, training.columnCount())
        .boxed()
        .sorted(Comparator.comparingInt(j -> training.column(j).missingCount()))
        .limit(Math.max(1, MOST_PAIRS / training.columnCount()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  static KnownRegion of(Table training, int column, int[] axes) {
    Column own = training.column(column);
    int[] rows = own.knownRows();
    int[] columns = Arrays.stream(axes).filter(j -> j != column).toArray();
    int stragglers = Math.min(5, rows.length / 50);
    double[][] limits = new double[columns.length][];
    int[] sizes = new int[columns.length];
    double[] slopes = new double[columns.length];
    double deviation = own.hasLabels() ? 0 : own.deviation();
    int best = -1;
    double most = STRONG;
    for (int k = 0; k < columns.length; k++) {
      Column other = training.column(columns[k]);
      double[] values = other.rows(rows).knownValues();
      sizes[k] = values.length;
      limits[k] =
          other.hasLabels() ? counts(values, other.labels().size()) : ends(values, stragglers);
      if (!other.hasLabels() && deviation > 0) {
        SimpleRegression line = line(own, other, rows, deviation);
        double explained = Double.isNaN(line.getRSquare()) ? 0 : line.getRSquare();
        double slope =
            deviation * Math.sqrt((explained + UNSEEN_TREND) * line.getN() / line.getXSumSquares());
        slopes[k] = Double.isFinite(slope) ? slope : 0;
        if (explained > most && values.length >= LEAST_ROWS) {
          best = k;
          most = explained;
        }
      }
    }
    return new KnownRegion(columns, limits, sizes, slopes, stragglers, best);
  }

  private static double[] counts(double[] values, int labels) {
    double[] counts = new double[labels];
    for (double label : values) {
      counts[(int) label]++;
    }
    return counts;
  }

  private static double[] ends(double[] values, int stragglers) {
    double[] least = new double[stragglers + 1];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    double[] negatedMost = least.clone();
    for (double value : values) {
      keepLeast(least, value);
      keepLeast(negatedMost, -value);
    }
    return new double[] {least[0], -negatedMost[0], least[stragglers], -negatedMost[stragglers]};
  }

  private static void keepLeast(double[] least, double value) {
    if (value < least[least.length - 1]) {
      least[least.length - 1] = value;
      Arrays.sort(least);
    }
  }

  private static SimpleRegression line(Column own, Column other, int[] rows, double deviation) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < rows.length; i += rows.length / 2000 + 1) {
      if (!other.isMissing(rows[i])) {
        line.addData(other.value(rows[i]), own.value(rows[i]) / deviation);
      }
    }
    return line;
  }

  /**
   * Finds which of the column's holes lie beyond.
   *
   * @param distinct the share of the holes that are not copies of others
   */
  Beyond locate(Table given, int[] holes, double distinct) {
    List<Extrapolation> places = new ArrayList<>();
    Map<Integer, Double> trends = new HashMap<>();
    for (int[] left = holes; places.size() < MOST_PLACES; ) {
      int[] rows = left;
      Optional<Edge> widest =
          IntStream.range(0, columns.length)
              .boxed()
              .flatMap(axis -> edges(given, axis, rows, distinct))
              .max(Comparator.comparingInt(edge -> edge.rows.length));
      if (widest.isEmpty()) {
        break;
      }
      Edge edge = widest.get();
      Column other = given.column(columns[edge.axis]);
      for (int row : edge.rows) {
        trends.put(row, slopes[edge.axis] * Math.abs(other.value(row) - edge.limit));
      }
      String limit = other.hasLabels() ? labels(other, edge.rows) : other.text(edge.limit);
      places.add(new Extrapolation(other.name(), edge.side, limit, edge.rows.length, edge.known));
      left = Arrays.stream(left).filter(row -> !trends.containsKey(row)).toArray();
    }
    return new Beyond(places, trends);
  }

  private static String labels(Column column, int[] rows) {
    List<String> labels = Arrays.stream(rows).mapToObj(column::label).distinct().sorted().toList();
    return String.join(" or ", labels.subList(0, Math.min(MOST_LABELS, labels.size())))
        + (labels.size() > MOST_LABELS ? " or " + (labels.size() - MOST_LABELS) + " others" : "");
  }

  private Stream<Edge> edges(Table given, int axis, int[] holes, double distinct) {
    Column other = given.column(columns[axis]);
    if (sizes[axis] <= 2 * stragglers + 1) {
      return Stream.of();
    }
    Stream<Edge> edges =
        other.hasLabels()
            ? Stream.of(unseenLabels(other, axis, holes, distinct))
            : Stream.of(Extrapolation.Side.BELOW, Extrapolation.Side.ABOVE)
                .map(side -> outside(other, axis, side, holes, distinct));
    return edges.filter(edge -> edge.rows.length > 0);
  }

  private Edge unseenLabels(Column other, int axis, int[] holes, double distinct) {
    int[] counts = new int[other.labels().size()];
    IntPredicate unseen = label -> label >= limits[axis].length || limits[axis][label] == 0;
    int[] rows =
        Arrays.stream(holes)
            .filter(row -> !other.isMissing(row) && unseen.test((int) other.value(row)))
            .toArray();
    Arrays.stream(rows).forEach(row -> counts[(int) other.value(row)]++);
    // Among many rare labels some are never seen with a known cell.
    boolean[] counted = new boolean[counts.length];
    for (int label = 0; label < counts.length; label++) {
      counted[label] =
          counts[label] > 0
              && isBeyondChance(
                  axis, counts[label] * distinct, holes.length * distinct, 0, counts.length);
    }
    return new Edge(
        axis,
        Extrapolation.Side.EQUAL,
        0,
        0,
        Arrays.stream(rows).filter(row -> counted[(int) other.value(row)]).toArray());
  }

  private Edge outside(
      Column other, int axis, Extrapolation.Side side, int[] holes, double distinct) {
    boolean above = side == Extrapolation.Side.ABOVE;
    double outer = limits[axis][above ? 1 : 0];
    double inner = limits[axis][above ? 3 : 2];
    int[] nearly = past(other, holes, inner, above);
    int[] wholly = past(other, nearly, outer, above);
    double all = holes.length * distinct;
    if (nearly.length >= HOLES_PER_STRAGGLER * stragglers
        && nearly.length > 2 * wholly.length
        && isBeyondChance(axis, nearly.length * distinct, all, stragglers, 2)) {
      return new Edge(axis, side, inner, stragglers, nearly);
    }
    if (isBeyondChance(axis, wholly.length * distinct, all, 0, 2)) {
      return new Edge(axis, side, outer, 0, wholly);
    }
    double width = limits[axis][1] - limits[axis][0];
    double far = above ? outer + width : outer - width;
    return new Edge(
        axis, side, outer, 0, axis == best ? past(other, wholly, far, above) : new int[0]);
  }

  private static int[] past(Column column, int[] rows, double limit, boolean above) {
    return Arrays.stream(rows)
        .filter(row -> above ? column.value(row) > limit : column.value(row) < limit)
        .toArray();
  }

  /**
   * Whether so many holes would hardly be the outermost rows, if holes and known cells were mixed.
   */
  private boolean isBeyondChance(int axis, double outside, double holes, int known, int tries) {
    double chance = (double) tries * columns.length;
    for (int i = 0; i < Math.min(outside, 1000) - 0.5; i++) {
      chance *= (holes - i) / (holes + sizes[axis] - i) * (known + i + 1) / (i + 1);
    }
    return chance < FALSE_ALARM;
  }
}
