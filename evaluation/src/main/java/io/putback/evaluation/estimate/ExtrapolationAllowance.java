package io.putback.evaluation.estimate;

import io.putback.evaluation.Interval;

/**
 * What is added to a measured error for fills beyond the known rows. Nothing there can be put back,
 * so the factors come from real tables whose columns were cut off at one end of their best
 * predictor.
 *
 * <p>A method that extends a trend and one that does not part by the slope times the distance. The
 * truth is typically about half of that from a fill, and rarely more than all of it.
 *
 * @param share of the column's fills that lie beyond
 * @param trend the mean square of that parting, over all of the column's fills
 * @param guessing for labels, the share that a blind guess gets wrong
 */
record ExtrapolationAllowance(double share, double trend, double guessing) {
  /** The half width of one such fill's interval. */
  static double halfWidth(double measured, double parting) {
    return StrictMath.hypot(1.2 * measured, 0.9 * parting);
  }

  double expected(boolean labels, double measured) {
    return labels ? towardGuessing(measured, 0.25) : widened(measured, 1.1, 0.45);
  }

  Interval range(boolean labels, Interval measured) {
    return new Interval(
        measured.lower() * (1 - (labels ? 0.5 : 0.1) * share),
        labels
            ? measured.upper() + share * (1 - measured.upper()) * guessing
            : widened(measured.upper(), 1.5, 1));
  }

  /** The mean extends no trend at all. */
  double baseline(boolean labels, double measured) {
    return labels ? towardGuessing(measured, 0.25) : widened(measured, 1.1, 1);
  }

  private double towardGuessing(double measured, double part) {
    return measured + part * share * Math.max(0, guessing - measured);
  }

  private double widened(double measured, double factor, double ofTrend) {
    return StrictMath.hypot(
        measured * Math.sqrt(1 + share * (factor * factor - 1)), ofTrend * Math.sqrt(trend));
  }

  /** This, which has the given part of all fills, together with another. */
  ExtrapolationAllowance plus(ExtrapolationAllowance other, double part) {
    return new ExtrapolationAllowance(
        part * share + (1 - part) * other.share, part * trend + (1 - part) * other.trend, guessing);
  }
}
