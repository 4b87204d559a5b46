package io.putback.pipeline;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.api.internal.FillMode;
import io.putback.api.internal.ForwardingImputer;
import java.util.List;

/** A fitted method, between a table as the user has it and fills as the user gets them. */
record FittedPipeline(TrainingSchema schema, FittedImputer inner) implements ForwardingImputer {
  @Override
  public Table before(Table table, Context context) {
    return schema.prepare(schema.conform(table));
  }

  @Override
  public Fills apply(FillMode mode, Table table, Context context) {
    return applyToConformed(mode, schema.conform(table), context);
  }

  Fills applyToConformed(FillMode mode, Table conformed, Context context) {
    Fills raw = mode.apply(inner, schema.prepare(conformed), context);
    return schema.finish(conformed, raw, mode == FillMode.DRAW, context);
  }

  @Override
  public List<PutBack> putBacks() {
    Context alone = Context.seeded(0).withThreads(1);
    return inner.putBacks().stream().map(raw -> schema.finish(raw, alone)).toList();
  }
}
