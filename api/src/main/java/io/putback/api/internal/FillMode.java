package io.putback.api.internal;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Table;

/** Whether holes get best guesses or random draws. */
public enum FillMode {
  GUESS,
  DRAW;

  /** Has an imputer fill a table in this way. */
  public Fills apply(FittedImputer imputer, Table table, Context context) {
    return this == DRAW ? imputer.draw(table, context) : imputer.fill(table, context);
  }
}
