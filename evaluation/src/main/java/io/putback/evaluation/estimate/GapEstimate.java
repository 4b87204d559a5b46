package io.putback.evaluation.estimate;

import io.putback.api.Column;
import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Interval;
import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.series.Gap;
import io.putback.kernels.series.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * The judgement of one column's fills along a timeline. The put-back loss is scaled by how much
 * harder the real holes are. The cells of a run err together, so the range counts runs, not cells.
 */
final class GapEstimate implements JudgedColumn {
  private static final double COVERAGE = 0.9;

  /** The weight, in runs, of the other columns' misses in this column's intervals. */
  private static final double BORROWED = 20;

  private final GapCalibration putBack;
  private final RealHoles holes;
  private final Column copied;
  private final double reach;
  private final ColumnError error;

  /** For a counter, by row, the known values before and after a hole; otherwise empty. */
  private final double[][] limits;

  /**
   * @param copied the column with the holes that its unit's constant fills exactly
   * @param pooled quantiles of all numeric columns' misses, each over its hardness
   */
  GapEstimate(
      GapCalibration putBack,
      RealHoles holes,
      Column copied,
      boolean counter,
      Timeline line,
      double[] pooled) {
    this.putBack = putBack;
    this.holes = holes;
    this.copied = copied;
    List<Gap> gaps = Gap.in(copied, line);
    double[] promised =
        gaps.stream()
            .mapToDouble(
                gap ->
                    line.rows(gap.from(), gap.to())
                        .filter(holes::has)
                        .mapToDouble(row -> putBack.promised(putBack.hardness(holes.cell(row))))
                        .sum())
            .toArray();
    error = summarise(promised, holes.rows().length);
    reach = reach(putBack.relativeMisses().sorted().toArray(), pooled);
    limits = counter ? limits(gaps, line) : new double[0][];
  }

  /** Sums over each put-back run. */
  private double[] byRun(IntToDoubleFunction value) {
    int[] runs = putBack.runs();
    double[] sums = new double[runs[runs.length - 1] + 1];
    for (int i = 0; i < runs.length; i++) {
      sums[runs[i]] += value.applyAsDouble(i);
    }
    return sums;
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }

  /** Kish's effective count of weighted things. */
  private static double effective(double[] weights) {
    return sum(weights) > 0 ? sum(weights) * sum(weights) / Vectors.dot(weights, weights) : 1;
  }

  private ColumnError summarise(double[] real, int count) {
    boolean labels = putBack.labels();
    double unit = labels || putBack.usualMiss() == 0 ? 1 : putBack.usualMiss();
    int cells = putBack.truths().length;
    double[] losses = byRun(i -> Math.pow(putBack.miss(i, putBack.guesses()[i]) / unit, 2));
    double[] plain = byRun(i -> Math.pow(putBack.miss(i, putBack.baseline()) / unit, 2));
    double[] promised = byRun(i -> putBack.promised(putBack.hardness()[i]));
    double factor = sum(losses) / sum(promised);
    double[] surprises = losses.clone();
    Vectors.add(surprises, -factor, promised);
    double scatter = Vectors.dot(surprises, surprises);
    LossDistribution law;
    if (labels) {
      double chance = sum(losses) / cells;
      double together = Math.max(1, scatter / (cells * chance * (1 - chance) + 1));
      double share = Math.min(1, Math.max(factor, 0.5) * sum(real) / count);
      law =
          new LossDistribution(
              true, share, share * (1 - share), Math.max(1, count / together), cells / together);
    } else {
      law =
          new LossDistribution(
              false,
              factor * sum(real) / count * unit * unit,
              factor > 0 ? scatter / (factor * factor * Vectors.dot(promised, promised)) : 0,
              effective(real),
              effective(promised));
    }
    double[] sizes = byRun(i -> 1);
    double[] gains = plain.clone();
    Vectors.add(gains, -1, losses);
    double gain = sum(gains);
    Vectors.add(gains, -gain / cells, sizes);
    double baselineLoss = sum(plain) / cells * unit * unit;
    boolean mostlyCopies = 2 * copied.missingCount() < count;
    return new GapError(
        law,
        sum(real) == 0,
        labels ? baselineLoss : Math.sqrt(baselineLoss),
        mostlyCopies || gain > 1.645 * Math.sqrt(Vectors.dot(gains, gains)),
        putBack);
  }

  /** How many times its hardness holds nine in ten put-back misses: a conformal quantile. */
  private double reach(double[] own, double[] pooled) {
    double runs = putBack.runs()[putBack.runs().length - 1] + 1;
    double left = COVERAGE * (runs + BORROWED + 1);
    double reached = 0;
    for (int a = 0, b = 0; left > 0 && own.length > 0 && (a < own.length || b < pooled.length); ) {
      boolean mine = b == pooled.length || (a < own.length && own[a] < pooled[b]);
      reached = mine ? own[a++] : pooled[b++];
      left -= mine ? runs / own.length : BORROWED / pooled.length;
    }
    return reached;
  }

  private double[][] limits(List<Gap> gaps, Timeline line) {
    double[][] around = new double[line.size()][];
    for (Gap gap : gaps) {
      if (gap.times(line) > 0) {
        double[] ends = {
          gap.first() ? Double.NaN : copied.value(line.row(gap.from() - 1)),
          gap.last() ? Double.NaN : copied.value(line.row(gap.to()))
        };
        line.rows(gap.from(), gap.to()).forEach(row -> around[row] = ends);
      }
    }
    return around;
  }

  @Override
  public ColumnError error() {
    return error;
  }

  @Override
  public Optional<Interval> interval(int row) {
    if (putBack.labels() || !holes.has(row)) {
      return Optional.empty();
    }
    double fill = holes.cell(row).value();
    double half = copied.isMissing(row) ? reach * putBack.hardness(holes.cell(row)) : 0;
    double low = fill - half;
    double high = fill + half;
    double[] ends = limits.length == 0 ? null : limits[row];
    if (ends != null && !(ends[0] > ends[1])) {
      low = ends[0] > low ? Math.min(fill, ends[0]) : low;
      high = ends[1] < high ? Math.max(fill, ends[1]) : high;
    }
    return Optional.of(new Interval(low, high));
  }

  @Override
  public OptionalDouble probability(int row) {
    if (!putBack.labels() || !holes.has(row)) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(copied.isMissing(row) ? 1 - putBack.hardness(holes.cell(row)) : 1);
  }
}
