package io.putback.pipeline;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Deferred;
import io.putback.evaluation.estimate.ErrorEstimate;
import io.putback.evaluation.estimate.ErrorModels;
import io.putback.evaluation.estimate.Estimator;
import io.putback.evaluation.estimate.GapErrors;
import java.util.Optional;

/**
 * What a {@link Model} has learned, and what was said meanwhile.
 *
 * @param errors empty if it was saved without its error estimate
 */
record ModelFit(
    FittedPipeline imputer,
    Optional<Deferred<Estimator>> errors,
    UninformedFills uninformed,
    FitMessages messages) {

  static ModelFit learn(
      Pipeline pipeline,
      Table training,
      double[] sums,
      TrainingSchema schema,
      PipelineRules rules,
      Context context) {
    Journal heard = new Journal(context.listener());
    Context fitting = context.withListener(heard);
    FittedPipeline imputer =
        sums.length == 0
            ? pipeline.fit(training, schema, rules, fitting)
            : (FittedPipeline)
                pipeline
                    .summation(training, schema, rules, fitting)
                    .orElseThrow(
                        () ->
                            new OptionException(
                                pipeline.name() + " takes no sums under these settings."))
                    .fit(sums, fitting);
    // Which columns exist and how they are written is no part of a guess.
    Method refit = (rows, refitting) -> pipeline.fit(rows, schema, rules, refitting);
    Table seen = imputer.named() == 0 ? training : imputer.asSeen(training, context);
    Table usable = seen.select(schema.columns().names());
    long seed = context.seed();
    return new ModelFit(
        imputer,
        Optional.of(
            Deferred.of(
                call ->
                    pipeline.fillsRowsAlone()
                        ? new ErrorModels(refit, imputer, usable, seed)
                        : new GapErrors(refit, imputer, usable, pipeline.roles(), seed))),
        UninformedFills.of(usable, pipeline.fillsRowsAlone()),
        FitMessages.of(heard));
  }

  static ModelFit restore(
      State state, Pipeline pipeline, TrainingSchema schema, PipelineRules rules, Context context) {
    return new ModelFit(
        FittedPipeline.restore(
            state.get("imputer", State.class), schema, pipeline.stages(schema, rules), context),
        state
            .find("errors", State.class)
            .<Estimator>map(
                saved -> pipeline.fillsRowsAlone() ? new ErrorModels(saved) : new GapErrors(saved))
            .map(loaded -> Deferred.of(call -> loaded)),
        state.get("uninformed", UninformedFills.class),
        state.get("messages", FitMessages.class));
  }

  /** Empty if the method cannot be saved. */
  Optional<State> save(boolean draws, boolean assessing, Context context) {
    return imputer
        .save(draws, context)
        .map(
            saved ->
                State.of("imputer", saved)
                    .with("uninformed", uninformed)
                    .with("messages", messages))
        .map(state -> assessing ? state.with("errors", estimator(context).save(context)) : state);
  }

  ErrorEstimate estimate(Table conformed, Fills fills, Context context) {
    return estimator(context).estimate(imputer.asSeen(conformed, context), fills, context);
  }

  Estimator estimator(Context context) {
    return errors.orElseThrow().get(context);
  }
}
