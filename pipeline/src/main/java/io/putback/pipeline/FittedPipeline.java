package io.putback.pipeline;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.State;
import io.putback.api.Summation;
import io.putback.api.Table;
import io.putback.api.internal.FillMode;
import io.putback.api.internal.Fingerprint;
import io.putback.api.internal.ForwardingImputer;
import java.util.List;
import java.util.Optional;

/**
 * A fitted method, between a table as the user has it and fills as the user gets them.
 *
 * @param named the fingerprint of the training table, if the fit named stray cells in it
 */
record FittedPipeline(TrainingSchema schema, StrayCells strays, long named, FittedImputer inner)
    implements ForwardingImputer {
  /** {@code stages} is the method that was fitted. */
  static FittedPipeline restore(
      State state, TrainingSchema schema, Method stages, Context context) {
    return new FittedPipeline(
        schema,
        state.get("strays", StrayCells.class),
        state.get("named", Long.class),
        stages.restore(state.get("inner", State.class), context));
  }

  /** A method's sums, if it takes any, of tables as the user has them. */
  static Optional<Summation> summation(
      Pipeline pipeline,
      Method method,
      Table sample,
      TrainingSchema schema,
      PipelineRules rules,
      Context context) {
    rules.ofRows().warnings().forEach(context::warn);
    Table prepared = schema.prepare(sample);
    return rules
        .ofRows()
        .around(method, List.of())
        .summation(prepared, context)
        .map(
            sums ->
                sums.around(
                    part -> schema.prepare(schema.conform(part)),
                    fitted ->
                        new FittedPipeline(
                            schema,
                            StrayCells.of(pipeline, schema.columns(), prepared, context),
                            0,
                            fitted)));
  }

  /** The schema is the model's to save. */
  @Override
  public Optional<State> save(boolean draws, Context context) {
    return inner
        .save(draws, context)
        .map(saved -> State.of("inner", saved).with("strays", strays).with("named", named));
  }

  @Override
  public Table before(Table table, Context context) {
    return schema.prepare(schema.conform(table));
  }

  @Override
  public Fills apply(FillMode mode, Table table, Context context) {
    return applyToConformed(mode, schema.conform(table), context);
  }

  Fills applyToConformed(FillMode mode, Table conformed, Context context) {
    Table prepared = schema.prepare(conformed);
    Cells found = strays.find(prepared, inner, context);
    if (found.count() > 0 && Fingerprint.of(prepared) != named) {
      strays.name(prepared, found, false, context);
    }
    Fills raw = mode.apply(inner, StrayCells.hide(prepared, found), context);
    return schema.finish(conformed, raw, mode == FillMode.DRAW, context);
  }

  /** A conformed table as the method sees it, for the error estimate. */
  Table asSeen(Table conformed, Context context) {
    return strays.blank(conformed, strays.find(schema.prepare(conformed), inner, context));
  }

  @Override
  public List<PutBack> putBacks() {
    Context alone = Context.seeded(0).withThreads(1);
    return inner.putBacks().stream().map(raw -> schema.finish(strays.screen(raw), alone)).toList();
  }
}
