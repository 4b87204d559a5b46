package io.putback.api.internal;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Table;

/**
 * A fitted imputer that pays for each hole separately, and so can skip those that are not wanted.
 */
public interface PartialFiller {
  /** The wanted holes as {@link FittedImputer#fill} would fill them; the others may stay holes. */
  Fills fill(Table table, Cells wanted, Context context);

  /** The wanted holes from any imputer, which fills them all if it must. */
  static Fills fill(FittedImputer imputer, Table table, Cells wanted, Context context) {
    return imputer instanceof PartialFiller partial
        ? partial.fill(table, wanted, context)
        : imputer.fill(table, context);
  }
}
