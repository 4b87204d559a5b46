package io.putback.methods.auto;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.folds.Fold;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The members' answers to one fold's questions.
 *
 * @param linkage that of the fold's training rows
 * @param groups the group of each question. Equal rows share one, so that no row helps to choose
 *     its own weights.
 */
record FoldPredictions(Fold fold, List<MemberFills> guesses, Linkage linkage, int[] groups) {
  /** Asks members that were fitted on the fold's training rows. */
  static FoldPredictions of(Fold fold, FittedMembers fitted, Context context) {
    Linkage linkage = Linkage.learn(fitted.training(), column -> true, context.derive("linkage"));
    Table truth = fold.truth();
    int[] groups = new int[truth.rowCount()];
    for (int row = 0; row < groups.length; row++) {
      groups[row] =
          new SplittableRandom(Arrays.hashCode(truth.row(row))).nextInt(StackingWeights.GROUPS);
    }
    return new FoldPredictions(fold, fitted.answer(fold, context), linkage, groups);
  }

  /** The answers of the members that a pilot keeps. */
  FoldPredictions keep(Pilot pilot) {
    return new FoldPredictions(fold, pilot.keep(guesses), linkage, groups);
  }
}
