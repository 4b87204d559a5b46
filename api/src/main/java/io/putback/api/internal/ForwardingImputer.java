package io.putback.api.internal;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.PutBack;
import io.putback.api.Table;
import java.util.List;
import java.util.Map;

/**
 * A fitted imputer around another, to which every call is passed on. A wrapper overrides what it
 * changes: the table on its way in, the fills on their way out, or the whole call. Only {@link
 * #save} is not passed on, since the wrapper has a state of its own.
 */
public interface ForwardingImputer extends FittedImputer {
  /** The imputer inside. */
  FittedImputer inner();

  /** The table as the inner imputer must see it. */
  default Table before(Table table, Context context) {
    return table;
  }

  /** The table's fills, from those that the inner imputer gave. */
  default Fills after(Table table, Fills raw) {
    return raw;
  }

  /** Best guesses and draws alike. */
  default Fills apply(FillMode mode, Table table, Context context) {
    return after(table, mode.apply(inner(), before(table, context), context));
  }

  @Override
  default Fills fill(Table table, Context context) {
    return apply(FillMode.GUESS, table, context);
  }

  @Override
  default Fills draw(Table table, Context context) {
    return apply(FillMode.DRAW, table, context);
  }

  @Override
  default double[][] memberships(Table table, Context context) {
    return inner().memberships(before(table, context), context);
  }

  @Override
  default Map<String, Double> importances(String column) {
    return inner().importances(column);
  }

  @Override
  default Map<String, Double> blend(String column) {
    return inner().blend(column);
  }

  /** A wrapper that changes columns or values must translate these, or withhold them. */
  @Override
  default List<PutBack> putBacks() {
    return inner().putBacks();
  }
}
