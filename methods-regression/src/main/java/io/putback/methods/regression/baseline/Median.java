package io.putback.methods.regression.baseline;

import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Set;

/**
 * The middle one of a column's known cells (halfway between the middle two of an even count), or
 * its commonest label. One sort per column.
 */
public final class Median implements Imputer {
  @Override
  public String name() {
    return "median";
  }

  @Override
  public String summary() {
    return "the column's median, or its commonest label";
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    return ColumnFills.of(training, Median::median);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return ColumnFills.restore(state);
  }

  /** The median of a column's known cells. */
  public static double median(Column column) {
    return median(column.knownValues());
  }

  /** The median of at least one value. */
  public static double median(double[] values) {
    double[] known = values.clone();
    Arrays.sort(known);
    return known[(known.length - 1) / 2] / 2 + known[known.length / 2] / 2;
  }
}
