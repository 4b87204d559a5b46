package io.putback.api;

import java.util.function.UnaryOperator;

/**
 * A fit in three steps, for a table that is held in parts: take each part's sums, merge them, and
 * fit from the total. Up to rounding error, the result does not depend on where the table was cut.
 *
 * <p>Sums are plain numbers, so they can be sent and saved. They mean something only to a summation
 * that was made from the same sample, settings and seed.
 */
public interface Summation {
  /** The sums of some rows, which have the sample's columns. They are at least one number. */
  double[] sums(Table part, Context context);

  /** The sums of the rows of both. */
  double[] merge(double[] first, double[] second);

  /** Learns from the sums of all rows. */
  FittedImputer fit(double[] sums, Context context);

  /** This summation with a step before each part is summed, and one after the fit. */
  default Summation around(UnaryOperator<Table> before, UnaryOperator<FittedImputer> after) {
    Summation inner = this;
    return new Summation() {
      @Override
      public double[] sums(Table part, Context context) {
        return inner.sums(before.apply(part), context);
      }

      @Override
      public double[] merge(double[] first, double[] second) {
        return inner.merge(first, second);
      }

      @Override
      public FittedImputer fit(double[] sums, Context context) {
        return after.apply(inner.fit(sums, context));
      }
    };
  }
}
