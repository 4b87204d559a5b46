package io.putback.pipeline;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.PutBack;
import io.putback.api.Table;
import java.util.List;
import java.util.Map;

/** A fitted method inside its {@link Finishing}. */
record Finished(Finishing finishing, FittedImputer inner, Context fitting)
    implements FittedImputer {
  @Override
  public Fills fill(Table table, Context context) {
    Table conformed = finishing.conform(table);
    return finishing.finish(
        conformed, inner.fill(finishing.prepare(conformed), context), false, context);
  }

  @Override
  public Fills draw(Table table, Context context) {
    Table conformed = finishing.conform(table);
    return finishing.finish(
        conformed, inner.draw(finishing.prepare(conformed), context), true, context);
  }

  @Override
  public double[][] memberships(Table table, Context context) {
    return inner.memberships(finishing.prepare(finishing.conform(table)), context);
  }

  @Override
  public Map<String, Double> importances(String column) {
    return inner.importances(column);
  }

  @Override
  public Map<String, Double> blend(String column) {
    return inner.blend(column);
  }

  @Override
  public List<PutBack> putBacks() {
    return inner.putBacks().stream().map(raw -> finishing.finish(raw, fitting)).toList();
  }
}
