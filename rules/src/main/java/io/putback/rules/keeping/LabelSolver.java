package io.putback.rules.keeping;

import io.putback.rules.binding.KeyedValues;
import io.putback.rules.binding.RowConstraint;
import io.putback.rules.binding.Truth;
import io.putback.rules.recoding.RowDraft;
import java.util.Arrays;
import java.util.List;

/**
 * Chooses a row's labels and codes one at a time, by Bayes' rule: the method's chance of each,
 * times the chance of what the rules see in the row if it were so.
 */
record LabelSolver(RulePlan plan, List<KeyedValues> dependencies) {
  /** The weight of a label that the method ruled out, in case the rules allow no other. */
  private static final double LAST_RESORT = 1e-9;

  /** Every open cell of the row must be NaN; {@code guesses} has the method's values. */
  void solve(RowDraft row, double[] guesses) {
    for (int place : plan.labelOrder()) {
      if (row.open[place] && row.options[place].length > 0) {
        choose(row, place, guesses[place]);
        row.open[place] = false;
        plan.skip(row);
      }
    }
  }

  private void choose(RowDraft row, int place, double guess) {
    double[] options = row.options[place];
    double[] likelihoods = new double[options.length];
    int guessed = -1;
    for (int i = 0; i < options.length; i++) {
      row.cells[place] = options[i];
      likelihoods[i] = likelihood(row, place);
      guessed = options[i] == guess ? i : guessed;
    }
    double most = Arrays.stream(likelihoods).max().orElse(0);
    if (guessed >= 0 && Arrays.stream(likelihoods).allMatch(each -> each == most)) {
      row.cells[place] = guess;
      return;
    }
    double[] weights = new double[options.length];
    double[] shares = plan.shares(place);
    for (int i = 0; i < weights.length; i++) {
      double share = i < shares.length ? shares[i] + 1e-3 : 0;
      double stated = row.isDrawn() ? share : row.chances[place][i] + LAST_RESORT * share;
      weights[i] = stated * (most > 0 ? likelihoods[i] : 1);
    }
    // Rejection sampling: the caller draws a forced row again.
    if (row.isDrawn() && guessed >= 0 && row.uniform() * most < likelihoods[guessed]) {
      row.cells[place] = guess;
      return;
    }
    if (Arrays.stream(weights).filter(weight -> weight > 0).count() > 1) {
      row.force();
    }
    int chosen = row.pick(weights);
    row.cells[place] = options[chosen];
    if (row.isDrawn()) {
      Arrays.setAll(weights, i -> i == chosen ? 1 : 0);
    }
    row.chances[place] = weights;
  }

  private double likelihood(RowDraft row, int place) {
    for (KeyedValues dependency : dependencies) {
      if (dependency.key() == place || dependency.column() == place) {
        if (dependency.in(row.cells) == Truth.FALSE) {
          return 0;
        }
      }
    }
    for (RowConstraint constraint : plan.constraints()) {
      if (RulePlan.has(constraint.places(), place) && constraint.in(row.cells) == Truth.FALSE) {
        return 0;
      }
    }
    double likelihood = 1;
    for (SkipRule skip : plan.skips()) {
      if (skip.when() != null && RulePlan.has(skip.when().places(), place)) {
        likelihood *= skip.likelihood(row);
      }
    }
    for (StructuralValue value : plan.columns().structural()) {
      if (RulePlan.has(value.when().places(), place)) {
        likelihood *= value.likelihood(row.cells);
      }
    }
    return likelihood;
  }
}
