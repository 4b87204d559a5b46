package io.putback.evaluation.estimate;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.PutBack;
import io.putback.api.Roles;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Deferred;
import io.putback.evaluation.residuals.PutBacks;
import io.putback.kernels.series.GapFolds;
import io.putback.kernels.series.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The error estimate for rows that have a time or a unit. Known cells are deleted in runs that are
 * shaped like the training table's gaps, since a lone cell between its neighbours is far easier.
 */
public final class GapErrors implements Estimator {
  private static final int WANTED_CELLS = 500;

  private final Deferred<GapErrorModel> model;

  /** {@code fitted} is the method's fit on {@code training}, all of whose columns are usable. */
  public GapErrors(Method method, FittedImputer fitted, Table training, Roles roles, long seed) {
    model =
        Deferred.of(
            caller -> {
              List<PutBack> own = fitted.putBacks();
              Context refitting = caller.withSeed(seed).derive("estimate");
              return GapErrorModel.learn(
                  training,
                  roles,
                  own.isEmpty()
                      ? refit(
                          method, training, roles, PutBacks.mostFolds(fitted, training), refitting)
                      : own);
            });
  }

  /** What {@link #save} gave. */
  public GapErrors(State state) {
    model = Deferred.restored(Optional.of(state.get("runs", GapErrorModel.class)));
  }

  @Override
  public State save(Context context) {
    return State.of("runs", model.get(context.silent()));
  }

  @Override
  public Map<String, Double> putBackErrors(Context context) {
    Map<String, Double> errors = new TreeMap<>();
    model
        .get(context.silent())
        .columns()
        .forEach(
            (name, cells) ->
                errors.put(name, Estimator.error(cells.labels(), cells.truths(), cells.guesses())));
    return errors;
  }

  @Override
  public ErrorEstimate estimate(Table table, Fills fills, Context context) {
    return model.get(context).estimate(table, fills, context);
  }

  private static List<PutBack> refit(
      Method method, Table training, Roles roles, int mostFolds, Context context) {
    Timeline line = GapErrorModel.timeline(training, roles);
    GapFolds folds =
        GapFolds.plan(training, roles, line, WANTED_CELLS, mostFolds, context.random());
    @Nullable PutBack[] putBacks = new PutBack[folds.deletions().size()];
    context.forEach(
        "estimating the error",
        putBacks.length,
        fold -> {
          Context quiet = context.silent().derive(fold);
          Table queries = folds.queries(fold);
          try {
            putBacks[fold] = folds.answer(fold, method.fit(queries, quiet).fill(queries, quiet));
          } catch (DataException | OptionException e) {
            // A method may refuse fewer cells; the fills themselves stand.
            context.warn("Part of the error estimate was skipped: " + e.getMessage());
          }
        });
    return Arrays.stream(putBacks).filter(Objects::nonNull).toList();
  }
}
