package io.putback.methods.regression.baseline;

import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.Set;

/**
 * The mean of a column's known cells, or its commonest label with the labels' shares as
 * probabilities (Wasito 2003, 2.1.1). One pass over the table.
 */
public final class Mean implements Imputer {
  @Override
  public String name() {
    return "mean";
  }

  @Override
  public String summary() {
    return "the column's mean, or its commonest label";
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    return ColumnFills.of(training, Column::mean);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return ColumnFills.restore(state);
  }
}
