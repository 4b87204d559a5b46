package io.putback.rules.keeping;

import io.putback.rules.binding.ColumnFacts;
import io.putback.rules.binding.KeyedValues;
import io.putback.rules.binding.RowComparison;
import io.putback.rules.binding.RowConstraint;
import io.putback.rules.binding.RowTest;
import io.putback.rules.binding.Truth;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Rule;
import io.putback.rules.recoding.RowDraft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Makes one row keep the rules: blanks that do not apply are left, labels are chosen, and then
 * numbers are solved. A conditional rule that the row breaks is met by its consequence if a fill
 * can meet it, and otherwise by its condition's opposite.
 *
 * @param variances those of the method's errors, by place
 */
record RowKeeper(
    RulePlan plan,
    List<RowConstraint> constraints,
    List<KeyedValues> dependencies,
    double[] variances) {
  /** A drawn part that is this many times the largest known one is drawn again. */
  private static final double FARTHEST_PART = 1.25;

  RowKeeper(RulePlan plan, List<KeyedValues> dependencies, double[] variances) {
    this(plan, plan.constraints(), dependencies, variances);
  }

  /**
   * Settles the open cells, which hold the method's fills.
   *
   * @param waived the constraints that this row need not keep
   */
  void keep(RowDraft row, int[] places, List<Rule> waived) {
    double[] guesses = row.cells.clone();
    for (int place : places) {
      if (row.open[place]) {
        row.cells[place] = Double.NaN;
        offerPair(row, place, guesses);
      }
    }
    plan.skip(row);
    List<RowComparison> certain = required(row, waived);
    new LabelSolver(plan, dependencies).solve(row, guesses);
    for (KeyedValues dependency : dependencies) {
      if (row.open[dependency.column()] && !Double.isNaN(dependency.valueIn(row.cells))) {
        row.cells[dependency.column()] = dependency.valueIn(row.cells);
        row.open[dependency.column()] = false;
      }
    }
    int[] holes = Arrays.stream(places).filter(place -> row.open[place]).toArray();
    if (holes.length > 0) {
      solve(row, holes, guesses, waived);
      weighDoubts(row, holes, certain);
    }
    for (int place : row.isDrawn() ? holes : new int[0]) {
      // Chained draws of a sum's parts wander, since each is only what the others leave.
      if (plan.isPart(place) && row.cells[place] > plan.facts(place).most() * FARTHEST_PART) {
        row.force();
      }
    }
    for (SkipRule skip : plan.skips()) {
      RowTest when = skip.when();
      boolean evident =
          when != null && row.isDrawn() && row.blank[skip.place()] && moves(row, when);
      if (evident && row.uniform() * skip.blankRates()[0] > skip.likelihood(row)) {
        row.force();
      }
    }
    plan.skip(row);
  }

  /** A number with two values is chosen as a label is. */
  private void offerPair(RowDraft row, int place, double[] guesses) {
    if (row.options[place].length == 0 && plan.isPair(place) && !Double.isNaN(guesses[place])) {
      ColumnFacts facts = plan.facts(place);
      double high = (guesses[place] - facts.least()) / (facts.most() - facts.least());
      high = Math.max(0, Math.min(1, high));
      row.options[place] = new double[] {facts.least(), facts.most()};
      row.chances[place] = new double[] {1 - high, high};
      guesses[place] = row.options[place][row.pick(row.chances[place])];
    }
  }

  /** The comparisons that must hold, whatever the open cells turn out to be. */
  private List<RowComparison> required(RowDraft row, List<Rule> waived) {
    List<RowComparison> required = new ArrayList<>();
    for (RowConstraint constraint : constraints) {
      if (constraint.then() instanceof RowComparison comparison
          && moves(row, comparison)
          && constraint.applies(row.cells)
          && !waived.contains(constraint.rule())) {
        required.add(comparison);
      }
    }
    return required;
  }

  private void solve(RowDraft row, int[] holes, double[] guesses, List<Rule> waived) {
    List<RowComparison> active = required(row, waived);
    List<RowTest> demanded = new ArrayList<>();
    for (SkipRule skip : plan.skips()) {
      RowTest when = skip.when();
      if (when != null
          && !row.blank[skip.place()]
          && skip.blankRates()[0] == 1
          && moves(row, when)) {
        demanded.add(when.negated());
      }
    }
    attempt(row, holes, guesses, active);
    for (int turn = 0, last = -1; turn < 4 && last < active.size(); turn++) {
      last = active.size();
      for (RowTest test : demanded) {
        if (test.in(row.cells) == Truth.FALSE) {
          meet(row, test, holes, guesses, active);
        }
      }
      for (RowConstraint constraint : constraints) {
        if (constraint.plain() == null && isBroken(constraint, row)) {
          RowTest when = constraint.when();
          if (!meet(row, constraint.then(), holes, guesses, active) && when != null) {
            row.force();
            meet(row, when.negated(), holes, guesses, active);
          }
        }
      }
    }
  }

  /** Adds to the active comparisons what makes a test hold, if there is such a thing. */
  private boolean meet(
      RowDraft row, RowTest test, int[] holes, double[] guesses, List<RowComparison> active) {
    if (!moves(row, test) || holds(test, row.cells)) {
      return holds(test, row.cells);
    }
    int before = active.size();
    if (test instanceof RowTest.Compound compound) {
      for (RowTest part : compound.parts()) {
        boolean met = meet(row, part, holes, guesses, active);
        if (met && compound.all() && part instanceof RowComparison one && !active.contains(one)) {
          active.add(one);
        }
        if (met != compound.all()) {
          break;
        }
      }
    } else {
      active.add((RowComparison) test);
      attempt(row, holes, guesses, active);
    }
    boolean met = holds(test, row.cells);
    if (!met) {
      active.subList(before, active.size()).clear();
      attempt(row, holes, guesses, active);
    }
    return met;
  }

  /** Whether a filled row breaks a constraint by more than the rounding of its cells explains. */
  static boolean isBroken(RowConstraint constraint, RowDraft row) {
    return constraint.in(row.cells) == Truth.FALSE && !holds(constraint.then(), row.cells);
  }

  private static boolean holds(RowTest test, double[] cells) {
    if (test instanceof RowTest.Compound compound) {
      return compound.all()
          ? compound.parts().stream().allMatch(part -> holds(part, cells))
          : compound.parts().stream().anyMatch(part -> holds(part, cells));
    }
    RowComparison comparison = (RowComparison) test;
    return comparison.in(cells) == Truth.TRUE
        || (comparison.isEquation()
            && !comparison.isLinear()
            && Math.abs(comparison.excess(cells)) <= comparison.looseTolerance(cells));
  }

  private static boolean moves(RowDraft row, RowTest test) {
    for (int place : test.places()) {
      if (row.open[place]) {
        return true;
      }
    }
    return false;
  }

  /** Solves afresh from the method's fills. */
  private void attempt(RowDraft row, int[] holes, double[] guesses, List<RowComparison> active) {
    for (int place : holes) {
      row.cells[place] = guesses[place];
    }
    BitSet solved = new BitSet();
    for (int[] group : plan.connected(holes, active)) {
      List<RowComparison> own =
          active.stream()
              .filter(
                  one -> Arrays.stream(group).anyMatch(place -> RulePlan.has(one.places(), place)))
              .toList();
      own.forEach(comparison -> start(row, comparison));
      new NumberSolver(row, own, group, variances(row, group))
          .solve(place -> plan.rounding(place, row), plan::facts);
      Arrays.stream(group).forEach(solved::set);
    }
    for (int place : holes) {
      if (!solved.get(place)) {
        row.cells[place] = plan.rounding(place, row).apply(guesses[place]);
      }
    }
  }

  /** A curve may have no value or no slope at a guess that is at or past the known values' end. */
  private static void start(RowDraft row, RowComparison comparison) {
    for (int i = 0; !comparison.isLinear() && i < comparison.places().length; i++) {
      int place = comparison.places()[i];
      ColumnFacts facts = comparison.facts(i);
      if (row.open[place] && row.cells[place] <= 0 && facts.least() >= 0) {
        row.cells[place] = Math.min(facts.leastPositive(), facts.most());
      }
    }
  }

  private double[] variances(RowDraft row, int[] holes) {
    double[] own = new double[holes.length];
    for (int a = 0; a < own.length; a++) {
      int place = holes[a];
      own[a] = variances[place];
      if (plan.isPart(place)) {
        // A small part errs by little, and so is not pushed below zero.
        ColumnFacts facts = plan.facts(place);
        double usual = Math.max(facts.median(), facts.deviation());
        own[a] *= 0.02 + Math.max(0, row.cells[place]) / usual;
      }
      own[a] *= row.isDrawn() && plan.isComputedInDraws(place) ? 1e6 : 1;
    }
    return own;
  }

  /** Tells the estimate which fills the known cells settle, and how nearly. */
  private void weighDoubts(RowDraft row, int[] holes, List<RowComparison> certain) {
    if (row.isDrawn()) {
      return;
    }
    List<RowComparison> equations =
        certain.stream().filter(one -> one.sign() == Sign.EQUAL).toList();
    for (int place : holes) {
      row.doubts[place] = row.doubts[place] > 0 || !plan.isEquated(place) ? row.doubts[place] : 1;
    }
    for (int[] group : equations.isEmpty() ? List.<int[]>of() : plan.connected(holes, equations)) {
      double[] left = new NumberSolver(row, equations, group, variances(row, group)).errorLeft();
      for (int a = 0; a < group.length; a++) {
        row.doubts[group[a]] *= left[a];
      }
    }
  }
}
