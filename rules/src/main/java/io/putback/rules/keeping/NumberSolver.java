package io.putback.rules.keeping;

import io.putback.rules.binding.ColumnFacts;
import io.putback.rules.binding.RowComparison;
import io.putback.rules.binding.Truth;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.recoding.RowDraft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Moves a row's numeric fills the least way that makes some comparisons hold, each in proportion to
 * how unsure it is: a Kalman update for each equation in turn, repeated where one is not linear
 * (Gauss-Newton), with an active set for orders and bounds. The fills are then rounded one at a
 * time while the others make up the difference, so that the last of each equation is exact.
 */
final class NumberSolver {
  private static final int MOST_STEPS = 60;

  private final RowDraft row;
  private final int[] holes;
  private final double[] variances;
  private final boolean[] fixed;
  private final List<RowComparison> equations = new ArrayList<>();
  private final List<RowComparison> approximate = new ArrayList<>();
  private final List<RowComparison> orders = new ArrayList<>();

  /**
   * A solver for one row.
   *
   * @param holes the places of the fills to move, in the order in which to round them
   * @param variances those of the fills' errors, in that order
   */
  NumberSolver(RowDraft row, List<RowComparison> comparisons, int[] holes, double[] variances) {
    this.row = row;
    this.holes = holes;
    this.variances = variances;
    fixed = new boolean[holes.length];
    for (RowComparison comparison : comparisons) {
      (comparison.sign() != Sign.EQUAL ? orders : comparison.within() > 0 ? approximate : equations)
          .add(comparison);
    }
  }

  void solve(IntFunction<Rounding> roundings, IntFunction<ColumnFacts> facts) {
    for (int place : holes) {
      double inside = Math.max(row.low[place], Math.min(row.high[place], row.cells[place]));
      row.cells[place] = inside;
    }
    List<RowComparison> first = new ArrayList<>(equations);
    for (RowComparison relation : approximate) {
      // A draw has the relation's own scatter, which pulling it closer would halve.
      if (!row.isDrawn() || relation.in(row.cells) == Truth.FALSE) {
        first.add(relation);
      }
    }
    if (first.size() > equations.size()) {
      project(first);
    }
    for (int a = 0; a < holes.length; a++) {
      settle(facts);
      round(holes[a], roundings.apply(holes[a]), facts.apply(holes[a]));
      fixed[a] = true;
    }
  }

  /** The share of each fill's error that the equations leave. */
  double[] errorLeft() {
    Arrays.fill(fixed, false);
    double[][] covariance = prior();
    double[] gains = new double[holes.length];
    for (List<RowComparison> group : List.of(equations, approximate)) {
      group.forEach(equation -> update(equation, covariance, gains));
    }
    double[] left = new double[holes.length];
    Arrays.setAll(left, a -> Math.sqrt(Math.max(1e-12, covariance[a][a] / variances[a])));
    return left;
  }

  /** Makes the equations hold, with each order or bound that is then broken held at its edge. */
  private void settle(IntFunction<ColumnFacts> facts) {
    List<RowComparison> working = new ArrayList<>(equations);
    boolean[] before = fixed.clone();
    for (int turn = 0; turn <= 2 * (orders.size() + holes.length); turn++) {
      project(working);
      int outside = farthestOutside();
      if (outside >= 0) {
        int place = holes[outside];
        double inside = Math.max(row.low[place], Math.min(row.high[place], row.cells[place]));
        if (Math.abs(inside - row.cells[place]) > facts.apply(place).step() / 2) {
          row.force();
        }
        row.cells[place] = inside;
        fixed[outside] = true;
        continue;
      }
      RowComparison broken = brokenOrder();
      if (broken == null) {
        break;
      }
      row.force();
      // The newest edge goes first, and an older one on the same fills gives way to it.
      working.remove(broken);
      working.add(equations.size(), broken);
    }
    System.arraycopy(before, 0, fixed, 0, fixed.length);
  }

  private int farthestOutside() {
    int farthest = -1;
    double most = 0;
    for (int a = 0; a < holes.length; a++) {
      double cell = row.cells[holes[a]];
      double beyond =
          Math.max(row.low[holes[a]] - cell, cell - row.high[holes[a]]) / Math.sqrt(variances[a]);
      if (!fixed[a] && beyond > most) {
        most = beyond;
        farthest = a;
      }
    }
    return farthest;
  }

  private @Nullable RowComparison brokenOrder() {
    for (RowComparison order : orders) {
      if (order.sign() != Sign.UNEQUAL && order.in(row.cells) == Truth.FALSE) {
        for (int place : order.places()) {
          int a = position(place);
          if (a >= 0 && !fixed[a]) {
            return order;
          }
        }
      }
    }
    return null;
  }

  private void project(List<RowComparison> comparisons) {
    double[] gains = new double[holes.length];
    boolean again = !comparisons.isEmpty();
    for (int step = 0; again && step < MOST_STEPS; step++) {
      double[][] covariance = prior();
      boolean curved = false;
      boolean moved = false;
      for (RowComparison comparison : comparisons) {
        double excess = comparison.excess(row.cells) + margin(comparison);
        if ((step == 0 || comparison.within() == 0) && update(comparison, covariance, gains)) {
          curved |= !comparison.isLinear();
          moved |= move(gains, excess, comparison.isLinear());
        }
      }
      again = curved && moved;
    }
  }

  /** How far inside a strict order its edge is taken to be: the least move of a fill that shows. */
  private double margin(RowComparison order) {
    if (order.sign() != Sign.LESS && order.sign() != Sign.GREATER) {
      return 0;
    }
    double[] slopes = order.slopes(row.cells);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < slopes.length; i++) {
      if (position(order.places()[i]) >= 0 && slopes[i] != 0) {
        least = Math.min(least, Math.abs(slopes[i]) * nudge(order, i));
      }
    }
    return Double.isFinite(least) ? order.sign() == Sign.LESS ? least : -least : 0;
  }

  /**
   * A cell that must not be zero gets the least amount that is known, and not the least decimal.
   */
  private double nudge(RowComparison order, int position) {
    ColumnFacts facts = order.facts(position);
    boolean ofZero = order.places().length == 1 && order.excess(new double[row.cells.length]) == 0;
    return ofZero && facts.least() >= 0 && facts.most() > 0 ? facts.leastPositive() : facts.nudge();
  }

  private boolean move(double[] gains, double excess, boolean linear) {
    boolean moved = false;
    for (int a = 0; a < holes.length; a++) {
      int place = holes[a];
      double from = row.cells[place];
      double to = from - gains[a] * excess;
      // A tangent overshoots, and past a bound there may be no logarithm, or another root.
      if (!linear && to < row.low[place]) {
        to = row.low[place] + Math.max(0, from - row.low[place]) / 10;
      }
      if (Double.isFinite(to)) {
        moved |= Math.abs(to - from) > 1e-14 * Math.abs(from);
        row.cells[place] = to;
      }
    }
    return moved;
  }

  private double[][] prior() {
    double[][] covariance = new double[holes.length][holes.length];
    for (int a = 0; a < holes.length; a++) {
      covariance[a][a] = fixed[a] ? 0 : variances[a];
    }
    return covariance;
  }

  /** Sets each fill's move per unit of excess. It is false if the comparison has nothing to add. */
  private boolean update(RowComparison comparison, double[][] covariance, double[] gains) {
    if (!Double.isFinite(comparison.excess(row.cells))) {
      return false;
    }
    double[] own = comparison.slopes(row.cells);
    double[] slopes = new double[holes.length];
    for (int i = 0; i < own.length; i++) {
      int a = position(comparison.places()[i]);
      if (a >= 0 && !fixed[a]) {
        slopes[a] = own[i];
      }
    }
    double unsure = 0;
    double atFirst = 0;
    double[] pull = new double[holes.length];
    for (int a = 0; a < holes.length; a++) {
      for (int b = 0; b < holes.length; b++) {
        pull[a] += covariance[a][b] * slopes[b];
      }
      unsure += slopes[a] * pull[a];
      atFirst += slopes[a] * slopes[a] * variances[a];
    }
    if (!(unsure > 1e-12 * atFirst) || Double.isInfinite(unsure)) {
      return false;
    }
    double noise = comparison.within() / RulePlan.DEVIATIONS_WITHIN;
    for (int a = 0; a < holes.length; a++) {
      gains[a] = pull[a] / (unsure + noise * noise);
      for (int b = 0; b < holes.length; b++) {
        covariance[a][b] -= gains[a] * pull[b];
      }
    }
    return true;
  }

  private int position(int place) {
    for (int a = 0; a < holes.length; a++) {
      if (holes[a] == place) {
        return a;
      }
    }
    return -1;
  }

  /** Takes the nearest allowed value, or one beside it if that keeps more orders. */
  private void round(int place, Rounding rounding, ColumnFacts facts) {
    double exact = row.cells[place];
    double nearest = rounding.apply(exact);
    double up = nearest + facts.nudge();
    double down = nearest - facts.nudge();
    double best = nearest;
    int fewest = faults(place, nearest);
    for (double other : exact >= nearest ? new double[] {up, down} : new double[] {down, up}) {
      int faults = fewest == 0 ? 0 : faults(place, rounding.apply(other));
      if (faults < fewest) {
        fewest = faults;
        best = rounding.apply(other);
        row.force();
      }
    }
    row.cells[place] = best;
  }

  /** The orders that a value breaks and no fill that is still free can mend. */
  private int faults(int place, double value) {
    row.cells[place] = value;
    int faults = value < row.low[place] || value > row.high[place] ? orders.size() + 1 : 0;
    for (RowComparison order : orders) {
      boolean last = false;
      boolean others = false;
      for (int other : order.places()) {
        int a = position(other);
        last |= other == place;
        others |= other != place && a >= 0 && !fixed[a];
      }
      faults += last && !others && order.in(row.cells) == Truth.FALSE ? 1 : 0;
    }
    return faults;
  }
}
