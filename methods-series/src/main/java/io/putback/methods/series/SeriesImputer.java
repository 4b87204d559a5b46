package io.putback.methods.series;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.Set;

/** What the methods of this module have in common. */
abstract class SeriesImputer implements Imputer {
  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.DRAWS, Ability.SERIES, Ability.ROW_ORDER);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return state.has("walks")
        ? state.get("walks", RandomWalks.class)
        : state.get("kalman", FittedKalman.class);
  }

  /** Says so if the order of the rows has to stand for the time. */
  static void announceOrder(Table training, Context context) {
    if (context.roles().time().filter(training::has).isEmpty()) {
      context.listener().chose("time", "the order of the rows");
    }
  }
}
