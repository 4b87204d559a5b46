package io.putback.methods.series;

import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.series.Timeline;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A table on its time axis, with every hole filled so far, and the terms that follow from it. */
final class Predictors {
  private final TimeAxis axis;
  private final Knots knots;
  private final int[] moments;
  private final int momentCount;

  /** By column, part and position. */
  private final double[][][] values;

  /** By column and position, the variance of a number's fill; empty if it is not known. */
  private final double[][] variances;

  Predictors(TimeAxis axis, Knots knots, int columns) {
    this.axis = axis;
    this.knots = knots;
    values = new double[columns][0][];
    variances = new double[columns][0];
    Map<Double, Integer> indexes = new HashMap<>();
    moments = new int[axis.line().units() > 1 ? axis.size() : 0];
    Arrays.setAll(moments, at -> indexes.computeIfAbsent(axis.time(at), time -> indexes.size()));
    momentCount = indexes.size();
  }

  private Predictors(Predictors other) {
    axis = other.axis;
    knots = other.knots;
    moments = other.moments;
    momentCount = other.momentCount;
    values = other.values.clone();
    variances = other.variances.clone();
  }

  /** A copy whose columns can be set apart from this one's. */
  Predictors copy() {
    return new Predictors(this);
  }

  Knots knots() {
    return knots;
  }

  TimeAxis axis() {
    return axis;
  }

  /** Whether several units are commonly seen at one time. */
  boolean sharesTimes() {
    return axis.line().timed() && momentCount > 0 && 2 * axis.size() > 3 * momentCount;
  }

  /** Keeps the arrays, which are not written again. */
  void set(int column, double[][] parts, double[] variance) {
    values[column] = parts;
    variances[column] = variance;
  }

  double[][] parts(int column) {
    return values[column];
  }

  double[] variance(int column) {
    return variances[column];
  }

  /** A term at every position; it may be shared, so is never to be written. */
  double[] of(Term term) {
    if (term.isCalendar()) {
      return calendar(List.of(term), new double[] {1});
    }
    double[] source = values[term.column()][term.part()];
    return switch (term.kind()) {
      case ROW_BEFORE -> shifted(source, -1);
      case ROW_AFTER -> shifted(source, 1);
      case UNIT_MEAN -> unitMeans(source);
      case RUNNING_SUM -> runningSums(source);
      case SHARED -> shared(source);
      default -> source;
    };
  }

  /** The weighted sum of those of the terms that depend on the time alone. */
  double[] calendar(List<Term> terms, double[] weights) {
    double[] sum = new double[axis.size()];
    for (int k = 0; k < weights.length; k++) {
      Term term = terms.get(k);
      if (term.isWave()) {
        addWave(term, weights[k], sum);
      } else if (term.isCalendar()) {
        for (int at = 0; at < sum.length; at++) {
          double time = axis.time(at);
          if (term.kind() == Term.Kind.ONE) {
            sum[at] += weights[k];
          } else if (!Double.isNaN(time)) {
            sum[at] += weights[k] * knots.value(term, time);
          }
        }
      }
    }
    return sum;
  }

  /** From one step to the next a wave only turns, which is far cheaper than a sine. */
  private void addWave(Term term, double weight, double[] sum) {
    double frequency = term.parameter();
    double phase = term.kind() == Term.Kind.COSINE ? 0.25 : 0;
    double turnCos = Wave.cos(frequency);
    double turnSin = Wave.sin(frequency);
    double sin = 0;
    double cos = 0;
    for (int at = 0; at < sum.length; at++) {
      double time = axis.time(at);
      if (at > 0 && time - axis.time(at - 1) == 1) {
        double turned = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = turned;
      } else {
        sin = Double.isNaN(time) ? 0 : Wave.sin(frequency * time + phase);
        cos = Double.isNaN(time) ? 0 : Wave.cos(frequency * time + phase);
      }
      sum[at] += weight * sin;
    }
  }

  /** At the end of a unit a row stands in for its own neighbour. */
  private double[] shifted(double[] source, int by) {
    double[] shifted = source.clone();
    Timeline line = axis.line();
    for (int unit = 0; unit < line.units(); unit++) {
      int start = line.start(unit);
      int length = line.timedEnd(unit) - start - 1;
      if (length > 0) {
        System.arraycopy(source, start + Math.max(by, 0), shifted, start - Math.min(by, 0), length);
      }
    }
    return shifted;
  }

  private double[] unitMeans(double[] source) {
    double[] means = new double[source.length];
    Timeline line = axis.line();
    for (int unit = 0; unit < line.units(); unit++) {
      double sum = 0;
      for (int at = line.start(unit); at < line.end(unit); at++) {
        sum += source[at];
      }
      Arrays.fill(
          means, line.start(unit), line.end(unit), sum / (line.end(unit) - line.start(unit)));
    }
    return means;
  }

  private double[] runningSums(double[] source) {
    double[] sums = new double[source.length];
    for (int at = 1; at < sums.length; at++) {
      double distance = axis.time(at) - axis.time(at - 1);
      if (axis.move(at) != TimeAxis.NEW_UNIT && distance >= 0) {
        sums[at] = sums[at - 1] + distance * source[at];
      }
    }
    return sums;
  }

  private double[] shared(double[] source) {
    if (momentCount == 0) {
      return new double[source.length];
    }
    double[] departures = source.clone();
    Vectors.add(departures, -1, unitMeans(source));
    double[] sums = new double[momentCount];
    int[] counts = new int[momentCount];
    for (int at = 0; at < source.length; at++) {
      sums[moments[at]] += departures[at];
      counts[moments[at]]++;
    }
    for (int at = 0; at < source.length; at++) {
      int others = counts[moments[at]] - 1;
      departures[at] = others == 0 ? 0 : (sums[moments[at]] - departures[at]) / others;
    }
    return departures;
  }
}
