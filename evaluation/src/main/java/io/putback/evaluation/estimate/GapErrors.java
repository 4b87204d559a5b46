package io.putback.evaluation.estimate;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.PutBack;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.kernels.series.GapFolds;
import io.putback.kernels.series.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The error estimate for rows that have a time or a unit. Known cells are deleted in runs that are
 * shaped like the training table's gaps, since a lone cell between its neighbours is far easier.
 */
public final class GapErrors {
  private static final int WANTED_CELLS = 500;
  private static final int MOST_FOLDS = 10;

  private final Method method;
  private final FittedImputer fitted;
  private final Table training;
  private final Roles roles;
  private final long seed;
  private @Nullable ErrorModel model;

  /** {@code fitted} is the method's fit on {@code training}, all of whose columns are usable. */
  public GapErrors(Method method, FittedImputer fitted, Table training, Roles roles, long seed) {
    this.method = method;
    this.fitted = fitted;
    this.training = training;
    this.roles = roles;
    this.seed = seed;
  }

  /** Judges the fills of a table that has the training table's columns, with its labels first. */
  public ErrorEstimate estimate(Table table, Fills fills, Context context) {
    return model(context.withSeed(seed)).estimate(table, fills, context);
  }

  private synchronized ErrorModel model(Context context) {
    if (model == null) {
      List<PutBack> own = fitted.putBacks();
      model =
          ErrorModel.learn(
              training, own.isEmpty() ? refit(context.derive("estimate")) : own, fitted, context);
    }
    return model;
  }

  private List<PutBack> refit(Context context) {
    Timeline line =
        roles.isEmpty() ? Timeline.inRowOrder(training, roles) : Timeline.of(training, roles);
    GapFolds folds =
        GapFolds.plan(training, roles, line, WANTED_CELLS, MOST_FOLDS, context.random());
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
