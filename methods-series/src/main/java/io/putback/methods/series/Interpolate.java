package io.putback.methods.series;

import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Settings;
import io.putback.api.Table;

/**
 * A straight line in time between the known cells on either side, within a unit; beyond them, the
 * nearest one. A label is the nearer one. Draws are a Brownian bridge, whose steps have the
 * variance of the column's known steps.
 *
 * <p>It costs one sort of the rows.
 */
public final class Interpolate extends SeriesImputer {
  @Override
  public String name() {
    return "interpolate";
  }

  @Override
  public String summary() {
    return "draws straight lines over time between known values";
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    announceOrder(training, context);
    return RandomWalks.fit(new History(training, context.roles(), true), true);
  }
}
