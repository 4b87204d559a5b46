package io.putback.methods.lowrank;

import io.putback.api.Context;

/** A low-rank model, as far as it is needed to complete a coded row. */
sealed interface RowCompletion permits FactorModel, RidgeCompletion {
  /** A copy of the row with its holes filled. */
  double[] complete(double[] row, Context context);
}
