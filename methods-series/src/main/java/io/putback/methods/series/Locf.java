package io.putback.methods.series;

import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Settings;
import io.putback.api.Table;

/**
 * The last observation carried forward within a unit; before a unit's first known cell, that cell.
 * Draws are a random walk from it, whose steps have the variance of the column's known steps.
 *
 * <p>It costs one sort of the rows.
 */
public final class Locf extends SeriesImputer {
  @Override
  public String name() {
    return "locf";
  }

  @Override
  public String summary() {
    return "carries the last known value forward";
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    announceOrder(training, context);
    return RandomWalks.fit(new History(training, context.roles(), true), false);
  }
}
