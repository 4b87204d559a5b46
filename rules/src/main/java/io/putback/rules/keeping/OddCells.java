package io.putback.rules.keeping;

import io.putback.rules.binding.ColumnFacts;
import io.putback.rules.binding.RowComparison;

/**
 * Finds the known cell to blame when an equation would force an absurd fill: one past its column's
 * bounds, or far beyond every known value while the row is otherwise ordinary.
 */
final class OddCells {
  private OddCells() {}

  /** The place of the odd cell in a row whose holes are NaN; -1 if all is well. */
  static int in(double[] row, RowComparison equation, RulePlan plan) {
    int[] places = equation.places();
    int hole = -1;
    int oddest = -1;
    int remote = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < places.length; i++) {
      if (Double.isNaN(row[places[i]])) {
        if (hole >= 0) {
          return -1;
        }
        hole = i;
        continue;
      }
      double remoteness = equation.facts(i).remoteness(row[places[i]]);
      remote += remoteness > 0.5 ? 1 : 0;
      if (remoteness > most) {
        most = remoteness;
        oddest = places[i];
      }
    }
    if (hole < 0) {
      return -1;
    }
    ColumnFacts facts = equation.facts(hole);
    // What a formula gives is not absurd, and neither is a row that is large throughout.
    boolean formula = places[hole] == equation.derived() || places.length == 2;
    double reach =
        remote != 1 || (formula && equation.within() == 0)
            ? 1e9 * (facts.most() - facts.least() + Math.abs(facts.most()) + 1)
            : (facts.most() - facts.least()) * (equation.isLinear() ? 1 : 3);
    Rounding allowed = plan.rounding(places[hole]);
    double low = Math.max(allowed.low(), facts.least() - reach);
    double high = Math.min(allowed.high(), facts.most() + reach);
    double middle = Math.max(low, Math.min(high, low < 0 ? 0 : facts.median()));
    return hasRoot(row, equation, places[hole], low, middle, high) ? -1 : oddest;
  }

  private static boolean hasRoot(double[] row, RowComparison equation, int hole, double... points) {
    boolean above = true;
    boolean below = true;
    for (double point : points) {
      row[hole] = point;
      double excess = equation.excess(row);
      boolean off = Double.isInfinite(excess) || Math.abs(excess) > equation.tolerance(row);
      above &= off && excess > 0;
      below &= off && excess < 0;
    }
    row[hole] = Double.NaN;
    return !above && !below;
  }
}
