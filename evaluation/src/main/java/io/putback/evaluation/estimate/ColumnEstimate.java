package io.putback.evaluation.estimate;

import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Interval;
import io.putback.evaluation.residuals.CellErrorModel;
import io.putback.evaluation.residuals.CorrelationRatios;
import io.putback.evaluation.residuals.FilledCell;
import io.putback.evaluation.residuals.Loss;
import io.putback.evaluation.residuals.PutBackCells;
import io.putback.evaluation.residuals.ZScores;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The judgement of one column's real fills: their error as a whole, and each one's interval or
 * probability.
 */
final class ColumnEstimate {
  private static final double COVERAGE = 0.9;
  private static final int MOST_HOLES = 4000;

  /** The weight, in cells, of the other columns' misses in this column's intervals. */
  private static final double BORROWED = 30;

  private final CellErrorModel difficulty;
  private final ErrorModel.Holes holes;
  private final ColumnError error;
  private final double reach;

  /**
   * {@code kept} is the share of the put-back loss that the real fit, with all its rows, still has.
   */
  ColumnEstimate(
      CellErrorModel difficulty,
      ErrorModel.Holes holes,
      CorrelationRatios partners,
      ZScores standardised,
      double[] pooledMisses,
      double kept) {
    this.difficulty = difficulty;
    this.holes = holes;
    int[] rows = holes.given().column(holes.column()).missingRows();
    int stride = rows.length / MOST_HOLES + 1;
    List<FilledCell> real =
        IntStream.iterate(0, i -> i < rows.length, i -> i + stride)
            .mapToObj(i -> holes.guess(rows[i]))
            .toList();
    double[] weights =
        PropensityWeights.weights(
            difficulty.answers().guesses(), real, partners.columns(), standardised);
    error = summarise(real, rows.length, weights, kept);
    reach = hasLabels() || difficulty.usualMiss() == 0 ? 0 : reach(weights, pooledMisses);
  }

  private boolean hasLabels() {
    return difficulty.answers().column().hasLabels();
  }

  /** The expected loss, to a factor: a squared miss, or a wrong label. */
  private double expectedLoss(double hardness) {
    return hasLabels() ? hardness : hardness * hardness;
  }

  /**
   * The weighted put-back loss, scaled by how much harder the real holes look than the put-back
   * cells.
   */
  private ColumnError summarise(List<FilledCell> real, int count, double[] weights, double kept) {
    PutBackCells answers = difficulty.answers();
    double baseline = Loss.baseline(answers.column());
    int cells = answers.size();
    double[] losses =
        IntStream.range(0, cells).mapToDouble(i -> Math.pow(answers.miss(i), 2)).toArray();
    double[] expected =
        IntStream.range(0, cells).mapToDouble(i -> expectedLoss(difficulty.ofPutBack(i))).toArray();
    double[] baselineLosses =
        Arrays.stream(answers.truths())
            .map(truth -> Math.pow(Loss.miss(answers.column(), truth, baseline), 2))
            .toArray();
    double loss = mean(weights, i -> losses[i]);
    double baselineLoss = mean(weights, i -> baselineLosses[i]);
    double usual = mean(weights, i -> expected[i]);
    double realExpected =
        real.stream().mapToDouble(guess -> expectedLoss(difficulty.of(guess))).average().orElse(0);
    double effectiveCells = cells / mean(weights, i -> weights[i]);
    double gainSpread =
        Math.sqrt(
            mean(weights, i -> Math.pow(baselineLosses[i] - losses[i] - (baselineLoss - loss), 2))
                / effectiveCells);
    boolean better = baselineLoss - loss > 1.645 * gainSpread;
    LossDistribution law;
    if (hasLabels()) {
      double share = Math.max(realExpected / 2, Math.min(1, realExpected + loss - usual));
      law =
          new LossDistribution(
              true,
              share,
              real.stream()
                  .mapToDouble(difficulty::of)
                  .map(chance -> chance * (1 - chance))
                  .average()
                  .orElse(0),
              count,
              effectiveCells);
    } else {
      // The signs count only as far as they followed the losses of the put-back cells.
      double spread = mean(weights, i -> Math.pow(expected[i] - usual, 2));
      double slope =
          spread > 0
              ? Math.max(
                  0,
                  Math.min(
                      loss / usual, mean(weights, i -> (expected[i] - usual) * losses[i]) / spread))
              : 0;
      double unexplained =
          loss > 0
              ? mean(
                  weights,
                  i -> Math.pow((losses[i] - loss - slope * (expected[i] - usual)) / loss, 2))
              : 0;
      law =
          new LossDistribution(
              false,
              kept * (loss + slope * (realExpected - usual)),
              unexplained,
              count,
              effectiveCells);
    }
    return new EstimatedError(
        law,
        baselineLoss,
        better,
        answers.truths(),
        answers.guesses().stream().mapToDouble(FilledCell::value).toArray());
  }

  private static double mean(double[] weights, IntToDoubleFunction value) {
    return IntStream.range(0, weights.length)
            .mapToDouble(i -> weights[i] * value.applyAsDouble(i))
            .sum()
        / weights.length;
  }

  /** How many expected misses hold nine in ten put-back misses: a weighted conformal quantile. */
  private double reach(double[] weights, double[] pooled) {
    double[] own = Arrays.stream(difficulty.relativeMisses()).map(Math::abs).toArray();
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

  ColumnError error() {
    return error;
  }

  Optional<Interval> interval(int row) {
    if (hasLabels() || !holes.has(row)) {
      return Optional.empty();
    }
    FilledCell guess = holes.guess(row);
    double half = reach * difficulty.of(guess);
    return Optional.of(new Interval(guess.value() - half, guess.value() + half));
  }

  OptionalDouble probability(int row) {
    return hasLabels() && holes.has(row)
        ? OptionalDouble.of(1 - difficulty.of(holes.guess(row)))
        : OptionalDouble.empty();
  }
}
