package io.putback.evaluation.estimate;

import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Interval;
import io.putback.evaluation.residuals.FilledCell;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The judgement of one column's real fills: their error as a whole, and each one's interval or
 * probability.
 */
final class ColumnEstimate implements JudgedColumn {
  private static final double COVERAGE = 0.9;

  /** The normal quantile for that coverage. */
  private static final double Z = 1.645;

  /** The weight, in cells, of the other columns' misses in this column's intervals. */
  private static final double BORROWED = 30;

  private final ColumnCalibration putBack;
  private final RealHoles holes;
  private final boolean labels;
  private final double[] weights;
  private final Map<Integer, Double> trends;
  private final ColumnError error;
  private final double hardest;
  private final double reach;

  /**
   * @param original whether a row is no repeat of an earlier one
   * @param kept the share of the put-back loss that the real fit, with all its rows, still has
   */
  ColumnEstimate(
      ColumnCalibration putBack,
      RealHoles holes,
      IntPredicate original,
      double[] pooledMisses,
      double kept) {
    this.putBack = putBack;
    this.holes = holes;
    labels = putBack.scale().labels();
    hardest = Arrays.stream(putBack.hardness()).max().orElse(0);
    int[] rows = holes.rows();
    double distinct = Math.max(1, Arrays.stream(rows).filter(original).count());
    List<FilledCell> real =
        holes.sample().stream().filter(cell -> original.test(cell.row())).toList();
    real = real.isEmpty() ? holes.sample() : real;
    weights =
        PropensityWeights.weights(
            Arrays.asList(putBack.signs()),
            real.stream().map(putBack.scale().signs()::of).toList());
    KnownRegion.Beyond beyond =
        putBack.region().locate(holes.given(), rows, distinct / rows.length);
    trends = beyond.trends();
    ExtrapolationAllowance allowance =
        new ExtrapolationAllowance(
            trends.size() / (double) rows.length,
            Arrays.stream(rows).mapToDouble(row -> Math.pow(trends.getOrDefault(row, 0.0), 2)).sum()
                / rows.length,
            guessing());
    double[] losses = each(i -> Math.pow(putBack.miss(i, putBack.guesses()[i]), 2));
    double[] plain = each(i -> Math.pow(putBack.miss(i, putBack.baseline()), 2));
    double baselineLoss = mean(i -> plain[i]);
    double gain = baselineLoss - mean(i -> losses[i]);
    double cells = weights.length / mean(i -> weights[i]);
    boolean better =
        gain > 0
            && Z * Math.sqrt(mean(i -> Math.pow((plain[i] - losses[i]) / gain - 1, 2)) / cells) < 1;
    LossDistribution measured =
        labels
            ? wrongLabels(real, losses, distinct, cells)
            : squaredMisses(real, losses, distinct, cells, kept);
    error =
        new EstimatedError(
            withEmptyRows(measured, real, losses),
            allowance,
            beyond.places(),
            baselineLoss,
            better,
            putBack);
    reach = labels || putBack.scale().usualMiss() == 0 ? 0 : reach(pooledMisses);
  }

  /** The share of wrong labels, if each that was put back were as likely. */
  private double guessing() {
    return labels ? 1 - 1.0 / Math.max(2, Arrays.stream(putBack.truths()).distinct().count()) : 0;
  }

  /** The expected size of a number's miss. Far past the hardest put-back, the model is untested. */
  private double size(FilledCell cell) {
    return Math.min(putBack.scale().of(cell), 1.5 * hardest);
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, putBack.size()).mapToDouble(value).toArray();
  }

  private double mean(IntToDoubleFunction value) {
    return Arrays.stream(each(i -> weights[i] * value.applyAsDouble(i))).sum() / weights.length;
  }

  /** The real holes' chances of being wrong, less what those chances missed by in the put-backs. */
  private LossDistribution wrongLabels(
      List<FilledCell> real, double[] losses, double count, double cells) {
    double[] chances = real.stream().mapToDouble(putBack.scale()::of).toArray();
    double expected = Arrays.stream(chances).average().orElse(0);
    double share = expected + mean(i -> losses[i] - putBack.hardness()[i]);
    return new LossDistribution(
        true,
        Math.max(expected / 2, Math.min(1, share)),
        Arrays.stream(chances).map(chance -> chance * (1 - chance)).average().orElse(0),
        count,
        cells);
  }

  /** The weighted put-back loss, scaled by how much harder the real holes look. */
  private LossDistribution squaredMisses(
      List<FilledCell> real, double[] losses, double count, double cells, double kept) {
    double loss = mean(i -> losses[i]);
    if (!(loss > 0)) {
      return new LossDistribution(false, 0, 0, count, cells);
    }
    // Both are taken as shares of their means, so that no fourth power overflows.
    double usual = mean(i -> Math.pow(putBack.hardness()[i], 2));
    double[] harder = each(i -> Math.pow(putBack.hardness()[i], 2) / usual - 1);
    double realHarder =
        real.stream().mapToDouble(cell -> Math.pow(size(cell), 2) / usual - 1).average().orElse(0);
    // The signs count only as far as they followed the losses of the put-back cells.
    double spread = mean(i -> harder[i] * harder[i]);
    double slope =
        spread > 0 ? Math.max(0, Math.min(1, mean(i -> harder[i] * losses[i] / loss) / spread)) : 0;
    double unexplained = mean(i -> Math.pow(losses[i] / loss - 1 - slope * harder[i], 2));
    return new LossDistribution(
        false, kept * loss * (1 + slope * realHarder), unexplained, count, cells);
  }

  /** Fills in rows with no known cell err as such fills do, however few of them were put back. */
  private LossDistribution withEmptyRows(
      LossDistribution law, List<FilledCell> real, double[] losses) {
    double share = real.stream().filter(FilledCell::hasEmptyRow).count() / (double) real.size();
    double ofEmpty = share * Math.pow(putBack.emptyRowError(), labels ? 1 : 2);
    double loss =
        ofEmpty
            + (1 - share)
                * Math.min(law.loss(), mean(i -> putBack.inEmptyRow()[i] ? 0 : losses[i]));
    if (!(loss > law.loss())) {
      return law;
    }
    // A few large misses among small ones make the whole less certain.
    double variance = labels ? loss * (1 - loss) : 2 * Math.pow(ofEmpty / loss, 2) / share;
    return new LossDistribution(
        labels, loss, Math.max(law.variance(), variance), law.holes(), law.cells());
  }

  /** How many expected misses hold nine in ten put-back misses: a weighted conformal quantile. */
  private double reach(double[] pooled) {
    double[] own = each(i -> putBack.miss(i, putBack.guesses()[i]) / putBack.hardness()[i]);
    int[] order =
        IntStream.range(0, own.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> own[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double borrowedEach = BORROWED / pooled.length;
    double left = COVERAGE * (own.length + BORROWED + 1);
    double reached = 0;
    for (int a = 0, b = 0; left > 0 && (a < order.length || b < pooled.length); ) {
      if (b == pooled.length || (a < order.length && own[order[a]] < pooled[b])) {
        reached = own[order[a]];
        left -= weights[order[a++]];
      } else {
        reached = pooled[b++];
        left -= borrowedEach;
      }
    }
    return reached;
  }

  @Override
  public ColumnError error() {
    return error;
  }

  @Override
  public Optional<Interval> interval(int row) {
    if (labels || !holes.has(row)) {
      return Optional.empty();
    }
    FilledCell cell = holes.cell(row);
    double half =
        Math.max(reach * size(cell), cell.hasEmptyRow() ? Z * putBack.emptyRowError() : 0);
    Double trend = trends.get(row);
    half = trend == null ? half : ExtrapolationAllowance.halfWidth(half, trend);
    return Optional.of(new Interval(cell.value() - half, cell.value() + half));
  }

  @Override
  public OptionalDouble probability(int row) {
    if (!labels || !holes.has(row)) {
      return OptionalDouble.empty();
    }
    FilledCell cell = holes.cell(row);
    double wrong =
        Math.max(putBack.scale().of(cell), cell.hasEmptyRow() ? putBack.emptyRowError() : 0);
    return OptionalDouble.of(
        1
            - (trends.containsKey(row)
                ? new ExtrapolationAllowance(1, 0, guessing()).expected(true, wrong)
                : wrong));
  }
}
