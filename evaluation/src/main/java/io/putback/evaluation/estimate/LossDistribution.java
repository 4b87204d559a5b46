package io.putback.evaluation.estimate;

import io.putback.evaluation.Interval;
import io.putback.kernels.numerics.ScalarSearch;
import org.apache.commons.math3.special.Gamma;

/**
 * The distribution of a column's real error, which is a mean over a few holes, given a mean over a
 * few put-back cells. For numbers each mean of squared misses is taken as a gamma variable, so
 * their ratio follows Fisher's F. For labels the count of wrong ones is beta-binomial.
 *
 * @param loss the expected squared miss, or the expected share of wrong labels
 * @param variance of one cell's loss about what is expected of it; for numbers, over {@code loss}
 *     squared
 * @param cells the effective number of put-back cells
 */
record LossDistribution(boolean labels, double loss, double variance, double holes, double cells) {
  private static final double TAIL = 0.05;

  /** What no number of cells removes: the put-back fits are not the real fit. */
  private static final double MODEL_VARIANCE = 0.12 * 0.12;

  /** The law of two sets of fills together, judged by the same put-back cells. */
  LossDistribution plus(LossDistribution other) {
    double share = holes / (holes + other.holes);
    return new LossDistribution(
        labels,
        share * loss + (1 - share) * other.loss,
        share * variance + (1 - share) * other.variance,
        holes + other.holes,
        Math.min(cells, other.cells));
  }

  double expected() {
    return labels ? loss : Math.sqrt(loss) * meanRoot(holesShape()) / meanRoot(cellsShape());
  }

  Interval range() {
    double expected = expected();
    Interval range =
        labels
            ? new Interval(wrongShare(TAIL), wrongShare(1 - TAIL))
            : new Interval(rootMeanSquare(TAIL), rootMeanSquare(1 - TAIL));
    return new Interval(Math.min(range.lower(), expected), Math.max(range.upper(), expected));
  }

  /**
   * The gamma shape of a mean of squared misses. A short sample hides its tails, so it is drawn
   * toward those of a Laplace variable.
   */
  private double shape(double count, double least) {
    return Math.max(
        least, 1 / ((variance * cells + 5 * 30) / (cells + 30) / count + MODEL_VARIANCE));
  }

  private double holesShape() {
    return shape(holes, 0.15);
  }

  /** Even a mean that one miss makes up is that one miss. Below this a range has no upper end. */
  private double cellsShape() {
    return shape(cells, 0.75);
  }

  private static double meanRoot(double shape) {
    return Math.exp(Gamma.logGamma(shape + 0.5) - Gamma.logGamma(shape)) / Math.sqrt(shape);
  }

  private double rootMeanSquare(double chance) {
    double beta = ScalarSearch.betaQuantile(holesShape(), cellsShape(), chance);
    return Math.sqrt(loss * beta / (1 - beta) * cellsShape() / holesShape());
  }

  private double wrongShare(double chance) {
    double share = Math.max(0.25 / cells, Math.min(1 - 0.25 / cells, loss));
    // Cells that are plainly easy or plainly hard vary less than coins with the mean chance would.
    double narrowing = Math.max(0.5, Math.min(1, variance / (share * (1 - share))));
    double size =
        Math.max(0.01, 1 / (narrowing * (1 / holes + 1 / cells) + MODEL_VARIANCE * share) - 1);
    return Math.rint(holes * ScalarSearch.betaQuantile(size * share, size * (1 - share), chance))
        / holes;
  }
}
